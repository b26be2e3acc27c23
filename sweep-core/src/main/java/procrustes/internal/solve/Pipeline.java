package procrustes.internal.solve;

import java.util.function.DoubleSupplier;
import procrustes.internal.certify.Certificate;
import procrustes.internal.certify.ProofEffort;
import procrustes.internal.certify.ProofOptions;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.method.MethodContext;
import procrustes.internal.method.Monitor;
import procrustes.internal.search.Answer;
import procrustes.internal.search.GlobalSearch;
import procrustes.internal.stiefel.Stiefel;
import procrustes.internal.text.HeapLimit;

/**
 * The line that every solve follows, in a sweep, in the command {@code solve} and in the Java API:
 * prepare, minimise, judge, certify, word.
 */
public final class Pipeline {
  /** Where no tolerance is given, a local method's is this, or less for data in small units. */
  private static final double USUAL_TOLERANCE = 1e-6;

  private Pipeline() {}

  /** Fixes the manifold, the tolerance and what is to be proven. X₀ is left unchanged. */
  public static Attempt prepare(
      MethodType method,
      SolverConfig config,
      ManifoldProblem problem,
      StartingPoint x0,
      long seed,
      ProofEffort effort,
      Monitor monitor) {
    Stiefel manifold = new Stiefel(x0.rows(), x0.columns(), problem.products());
    double tolerance = tolerance(method, config, () -> problem.gradientScale(x0, monitor.clock()));
    boolean rotation = config.isAmongRotations();
    return new Attempt(
        method,
        problem,
        x0,
        seed,
        new MethodContext(config, manifold, monitor, tolerance),
        new ProofOptions(effort, tolerance, rotation, HeapLimit.here(), monitor.budget()));
  }

  /** Minimises, judges and certifies. {@link Outcome#message} words the result. */
  public static Outcome run(Attempt attempt) {
    Answer answer = attempt.method().procedure().apply(attempt);
    Outcome judged = Judge.decide(attempt.context(), answer.result());
    return Judge.isFeasible(judged.feasibility()) ? judged.with(certify(attempt, answer)) : judged;
  }

  private static Certificate certify(Attempt attempt, Answer answer) {
    Certificate known = answer.certificate();
    if (known != null) {
      return known;
    }
    return attempt.proof().effort().equals(ProofEffort.NONE)
        ? Certificate.NONE
        : Certificate.NONE.replacedBy(
            () -> attempt.problem().certify(answer.result().point(), attempt.proof()));
  }

  /** Given both an absolute and a relative tolerance, a run must meet both. */
  private static double tolerance(MethodType method, SolverConfig config, DoubleSupplier scale) {
    Double absolute = config.find(Parameters.TOLERANCE);
    Double relative = config.find(Parameters.RELATIVE_TOLERANCE);
    if (relative != null) {
      double scaled = relative * scale.getAsDouble();
      return absolute == null ? scaled : Math.min(absolute, scaled);
    }
    if (absolute != null) {
      return absolute;
    }
    return method.is(MethodType.Trait.GLOBAL)
        ? GlobalSearch.ROUNDING_TOLERANCE * scale.getAsDouble()
        : USUAL_TOLERANCE * Math.min(1, scale.getAsDouble());
  }
}
