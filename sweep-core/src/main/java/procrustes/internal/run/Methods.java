package procrustes.internal.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.ejml.data.DMatrixRMaj;
import procrustes.BadInputException;
import procrustes.internal.config.MethodKeys;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.ProcrustesFamily;
import procrustes.internal.family.Size;
import procrustes.internal.method.ConjugateGradient;
import procrustes.internal.method.LimitedMemoryBfgs;
import procrustes.internal.method.Manton;
import procrustes.internal.method.OptSt;
import procrustes.internal.method.ProjectedGradient;
import procrustes.internal.method.trust.TrustRegion;
import procrustes.internal.run.user.ClassRun;
import procrustes.internal.run.user.ProblemKeys;
import procrustes.internal.run.user.Scripts;
import procrustes.internal.search.GlobalSearch;
import procrustes.internal.solve.MethodType;
import procrustes.internal.solve.MethodType.Trait;
import procrustes.internal.solve.ProcrustesProblem;
import procrustes.internal.stiefel.CayleyCurve;
import procrustes.internal.text.Text;

/** The register of methods. */
public final class Methods {
  /** Algorithm 1, the method of a solver that names none. */
  public static final MethodType DEFAULT =
      MethodType.local(ProjectedGradient.KEYS, ProjectedGradient::new, 1);

  static final MethodType TRUST_REGION =
      MethodType.local(TrustRegion.KEYS, TrustRegion::new, 0.2, Trait.USES_HESSIAN);

  static final MethodType AUTO =
      new MethodType(
          GlobalSearch.KEYS,
          attempt -> ((ProcrustesProblem) attempt.problem()).search(attempt),
          1,
          Set.of(Trait.GLOBAL, Trait.USES_HESSIAN));

  public static final List<MethodType> ALL =
      List.of(
          DEFAULT,
          MethodType.local(OptSt.KEYS, OptSt::new, 3),
          MethodType.local(Manton.KEYS, Manton::new, 10),
          conjugateGradient("cg-differentiated", CayleyCurve::differentiatedTransport),
          conjugateGradient("cg-isometric", CayleyCurve::isometricTransport),
          MethodType.local(LimitedMemoryBfgs.KEYS, LimitedMemoryBfgs::new, 1),
          TRUST_REGION,
          AUTO,
          Scripts.on(ProblemKeys.NONE),
          ClassRun.on(ProblemKeys.NONE));

  private Methods() {}

  private static MethodType conjugateGradient(
      String name, BiConsumer<CayleyCurve, DMatrixRMaj> transport) {
    return MethodType.local(
        MethodKeys.of(name, ConjugateGradient.DEFAULTS),
        (config, descent) -> new ConjugateGradient(config, descent, transport),
        6);
  }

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

  /** The method of a run. A user's solver is told its problem. */
  static MethodType of(RunConfig run) {
    return run.settings()
        .code()
        .map(
            code ->
                code.script() == null
                    ? ClassRun.on(ProblemKeys.of(run.family()))
                    : Scripts.on(ProblemKeys.of(run.family())))
        .orElseGet(() -> of(run.settings()));
  }

  /** Whether a run's settings let it use more of A, B and C than F and its derivatives. */
  static boolean readsData(RunConfig run) {
    SolverConfig solver = run.settings();
    return run.family() instanceof ProcrustesFamily
        && (solver.get(Parameters.START) == Parameters.Start.LEAST_SQUARES
            || of(solver).is(Trait.GLOBAL)
            || (of(solver).is(Trait.USES_HESSIAN) && TrustRegion.isPreconditioned(solver)));
  }

  /** Reads a user's keys; {@code fallback} is the method if they name none. */
  public static SolverConfig configure(MethodType fallback, Map<String, String> keys) {
    Map<Parameter<?>, Object> given = new LinkedHashMap<>();
    keys.forEach(
        (key, text) -> {
          Parameter<?> parameter = Parameters.named(key);
          if (Parameters.USER_CODE.contains(parameter)
              || (parameter.equals(Parameters.METHOD) && named(text).is(Trait.USER_CODE))) {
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
        && (of(config).is(Trait.GLOBAL)
            || config.get(Parameters.START) == Parameters.Start.LEAST_SQUARES)) {
      throw new BadInputException(
          config.label()
              + " needs A, B and C; any other objective takes a local method, such as trust-region, from its own start");
    }
    if (config.isAmongRotations() && size.m() != size.n()) {
      throw new BadInputException("rotation needs a square X, but X is " + size);
    }
  }
}
