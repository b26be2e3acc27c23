package procrustes.internal.config;

import java.io.Serializable;

/** A value of {@code theta}, the weight of the Riemannian gradient in Algorithm 1's direction. */
public sealed interface ThetaRule extends Serializable {
  /** Reads a formula in k, or {@code adaptive}. */
  static ThetaRule parse(String text) {
    return text.strip().equalsIgnoreCase(Adaptive.NAME)
        ? new Adaptive()
        : new Scheduled(Schedule.parse("theta", text));
  }

  /** A formula in k. */
  record Scheduled(Schedule schedule) implements ThetaRule {
    @Override
    public String toString() {
      return schedule.toString();
    }
  }

  /** A choice that is made from the iterates. */
  record Adaptive() implements ThetaRule {
    static final String NAME = "adaptive";

    @Override
    public String toString() {
      return NAME;
    }
  }
}
