package procrustes.internal.method;

import procrustes.internal.config.SolverConfig;

/** A method that knows only a {@link SmoothObjective}. One object serves one descent. */
@FunctionalInterface
public interface LocalMethod {
  /** Moves the descent on for as long as it {@link Descent#continues continues}. */
  void minimise();

  /** A method's constructor. */
  @FunctionalInterface
  interface Factory {
    /** Makes the method's workspace for a descent. */
    LocalMethod create(SolverConfig config, Descent descent);
  }
}
