package procrustes.internal.config;

import java.io.Serializable;
import procrustes.internal.method.AdaptiveTheta;
import procrustes.internal.stiefel.Point;

/** A value of {@code theta}, the weight of the Riemannian gradient in Algorithm 1's direction. */
public sealed interface ThetaRule extends Serializable {
  /** Starts the rule for one search. */
  Chooser start(SolverConfig settings);

  static ThetaRule parse(String text) {
    return text.strip().equalsIgnoreCase(Adaptive.NAME)
        ? new Adaptive()
        : new Scheduled(Schedule.parse("theta", text));
  }

  /** A rule at work. */
  @FunctionalInterface
  interface Chooser {
    /** θ for iteration k, which will try {@code step} first. */
    double next(long k, Point point, double step);
  }

  /** A formula in k. */
  record Scheduled(Schedule schedule) implements ThetaRule {
    @Override
    public Chooser start(SolverConfig settings) {
      return (k, point, step) -> schedule.at(k);
    }

    @Override
    public String toString() {
      return schedule.toString();
    }
  }

  /** {@link AdaptiveTheta}. */
  record Adaptive() implements ThetaRule {
    static final String NAME = "adaptive";

    @Override
    public Chooser start(SolverConfig settings) {
      return new AdaptiveTheta(settings);
    }

    @Override
    public String toString() {
      return NAME;
    }
  }
}
