package procrustes.spark.cli;

import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;
import procrustes.internal.schedule.Simulation;
import procrustes.internal.text.Units;

/** The option {@code --cores}, and the simulation that it asks for. */
final class Cores implements ITypeConverter<Integer> {
  @Override
  public Integer convert(String text) {
    if (!text.matches("0*[1-9][0-9]{0,8}")) {
      throw new TypeConversionException("'" + text + "' is not a positive whole number");
    }
    return Integer.valueOf(text);
  }

  static String describe(Simulation simulation) {
    return String.format(
        Locale.ROOT,
        "%s on %s, in %s, at %.1f%% efficiency (%s of work; the longest run takes %s)",
        Units.time(simulation.seconds()),
        Units.count(simulation.cores(), "core"),
        Units.count(simulation.tasks(), "task"),
        100 * simulation.efficiency(),
        Units.time(simulation.workSeconds()),
        Units.time(simulation.longestRunSeconds()));
  }
}
