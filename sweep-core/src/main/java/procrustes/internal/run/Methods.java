package procrustes.internal.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import procrustes.BadInputException;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.Size;
import procrustes.internal.method.ConjugateGradient;
import procrustes.internal.method.LimitedMemoryBfgs;
import procrustes.internal.method.Manton;
import procrustes.internal.method.MethodType;
import procrustes.internal.method.OptSt;
import procrustes.internal.method.ProjectedGradient;
import procrustes.internal.method.TrustRegion;
import procrustes.internal.run.user.ClassRun;
import procrustes.internal.run.user.Scripts;
import procrustes.internal.text.Text;
import procrustes.internal.wopp.GlobalSearch;

/** The register of methods. */
public final class Methods {
  public static final List<MethodType> ALL =
      List.of(
          ProjectedGradient.TYPE,
          OptSt.TYPE,
          Manton.TYPE,
          ConjugateGradient.DIFFERENTIATED,
          ConjugateGradient.ISOMETRIC,
          LimitedMemoryBfgs.TYPE,
          TrustRegion.TYPE,
          GlobalSearch.TYPE,
          Scripts.TYPE,
          ClassRun.TYPE);

  private Methods() {}

  /** The method that a user means by this name. */
  public static MethodType named(String name) {
    for (MethodType method : ALL) {
      if (method.name().equals(name)) {
        return method;
      }
    }
    return named(Text.choice("method", name, ALL.stream().map(MethodType::name).toList()));
  }

  /** The method of a configuration. */
  public static MethodType of(SolverConfig config) {
    return named(config.method().name());
  }

  /** Reads a user's keys; {@code fallback} is the method if they name none. */
  public static SolverConfig configure(MethodType fallback, Map<String, String> keys) {
    Map<Parameter<?>, Object> given = new LinkedHashMap<>();
    keys.forEach(
        (key, text) -> {
          Parameter<?> parameter = Parameters.named(key);
          if (Parameters.USER_CODE.contains(parameter)
              || (parameter.equals(Parameters.METHOD)
                  && named(text).is(MethodType.Trait.USER_CODE))) {
            throw new BadInputException(
                "your own script or class runs only in a sweep: name it in a sweep file, with 'family: files' for your matrices");
          }
          given.put(parameter, parameter.parse(text));
        });
    Object name = given.get(Parameters.METHOD);
    SolverConfig config =
        SolverConfig.resolve((name == null ? fallback : named(name.toString())).keys(), given);
    config.checkSchedules();
    return config;
  }

  /** Refuses a solver that cannot solve a problem of this size and kind. */
  public static void checkFits(SolverConfig config, Size size, boolean isProcrustes) {
    if (!isProcrustes
        && (of(config).is(MethodType.Trait.GLOBAL)
            || config.get(Parameters.START) == Parameters.Start.LEAST_SQUARES)) {
      throw new BadInputException(
          config.label()
              + " needs A, B and C; any other objective takes a local method, such as trust-region, from its own start");
    }
    if (Boolean.TRUE.equals(config.find(Parameters.ROTATION)) && size.m() != size.n()) {
      throw new BadInputException("rotation needs a square X, but X is " + size);
    }
  }
}
