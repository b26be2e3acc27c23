package procrustes.internal.stats.rows;

import java.util.Locale;

/** What a run's cost is taken in. */
public enum Measure {
  /** Evaluations plus Hessian products. */
  WORK,
  ITERATIONS,
  /** Set-up plus solve. */
  SECONDS;

  /** The name in the views and on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The name in a sentence. */
  public String noun() {
    return this == SECONDS ? "time" : label();
  }

  /** The cost, kept positive: ratios need that, and a run may end at its starting point. */
  public double of(Effort effort) {
    return switch (this) {
      case WORK -> Math.max(1, effort.work());
      case ITERATIONS -> Math.max(1, effort.iterations());
      case SECONDS -> Math.max(1e-6, effort.seconds());
    };
  }
}
