package procrustes.internal.config;

/** Who is to blame for a run that failed: the column {@code fault}. */
public enum Fault {
  /** It threw, crashed, or returned NaN or a wrong shape. That counts as its failure. */
  SOLVER,
  /** The problem could not be made or evaluated, which counts against no solver. */
  OBJECTIVE,
  /** Memory, an interpreter, a library or a class was missing, or a process was killed. */
  MACHINE
}
