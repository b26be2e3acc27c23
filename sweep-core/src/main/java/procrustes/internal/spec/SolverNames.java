package procrustes.internal.spec;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import procrustes.BadInputException;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.text.Text;

/** Fills in the {@code name} of a spec's solvers, and keeps names and labels one to one. */
final class SolverNames {
  private static final int LONGEST = 200;
  private static final Pattern FIELD =
      Pattern.compile("\\{\\{|}}|\\{([\\p{L}_][\\p{L}\\p{N}_.]*)}");

  private final Map<String, String> labelsByName = new HashMap<>();
  private final Map<String, String> namesByLabel = new HashMap<>();

  /** The template that gives exactly this name. */
  static String escape(String name) {
    // A space, which reading strips, gets the word its quotes.
    return name.replace("{", "{{").replace("}", "}}") + (Scalar.spellsNull(name) ? " " : "");
  }

  /** Names a solver by a template, in which {@code {key}} is a key's or an option's value. */
  SolverConfig apply(String template, SolverConfig solver) {
    String name =
        FIELD
            .matcher(template)
            .replaceAll(
                field ->
                    Matcher.quoteReplacement(
                        field.group(1) == null
                            ? field.group().substring(1)
                            : value(field.group(1), solver)))
            .strip();
    if (!name.matches("\\P{Cntrl}{1," + LONGEST + "}")) {
      throw new BadInputException(
          "a solver's name must be one line of 1 to " + LONGEST + " characters");
    }
    String label = labelsByName.computeIfAbsent(name, unused -> solver.label());
    if (!label.equals(solver.label())) {
      throw new BadInputException(
          "%s and %s are both named %s; put the key that differs into the name, as in name: \"Mine {step}\""
              .formatted(label, solver.label(), Text.quote(name)));
    }
    String first = namesByLabel.computeIfAbsent(label, unused -> name);
    if (!first.equals(name)) {
      throw new BadInputException(
          "%s is named both %s and %s; a solver has one name, whatever its stopping rule"
              .formatted(label, Text.quote(first), Text.quote(name)));
    }
    return solver.with(Parameters.NAME, name);
  }

  private static String value(String key, SolverConfig solver) {
    Map<String, String> values = solver.keys();
    for (Parameter<?> stop : Parameters.STOP) {
      Object value = solver.find(stop);
      if (value != null) {
        values.putIfAbsent(stop.key(), Parameter.text(value));
      }
    }
    solver
        .options()
        .values()
        .forEach(
            (option, value) -> {
              if (value instanceof String text && !values.containsKey(OptionAxes.keyOf(option))) {
                values.put(option, text);
              }
            });
    String value = values.get(key);
    if (value == null) {
      throw new BadInputException(
          "the name has {%s}, but %s has no such key or option; write {{ and }} for plain braces"
              .formatted(key, solver.label()));
    }
    return value;
  }
}
