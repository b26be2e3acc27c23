package procrustes.internal.method;

import org.jspecify.annotations.Nullable;
import procrustes.internal.config.Parameter;

/** Something that a solve has to say. {@code Wording} alone puts it into words. */
public sealed interface Remark {
  /** The remarks that need no figures. */
  enum Plain implements Remark {
    NO_ACCEPTABLE_STEP,
    NO_FINITE_TRIAL,
    GRADIENT_NOT_FINITE,
    STEPS_AT_ROUNDING_LEVEL,
    TOLERANCE_UNMET,
    STOPPED,
    KILLED,
    CLOSED_FORM,
    SCALES_TOO_FAR_APART,
    OTHER_DETERMINANT,
    NOT_UNIQUE,
    SCALE_UNSETTLED,
    SCALE_IN_CLOSED_FORM,
    NO_TIME_TO_DECOMPOSE,
    TOO_LARGE_TO_DECOMPOSE,
    TOO_LARGE_TO_BRANCH,
    CAN_BRANCH,
    BOUND_CUT_SHORT
  }

  /** The solve looked for the global minimum, so it says what its certificate proves. */
  record GlobalClaim(boolean amongRotations, boolean overScales) implements Remark {}

  /** X is off the manifold by this ‖XᵀX − I‖. */
  record Infeasible(double distance) implements Remark {}

  /** A solver made more than so many evaluations for each iteration that it was allowed. */
  record TooManyEvaluations(long anIteration) implements Remark {}

  /** What a search among minima saw. */
  record Searched(int minima, int starts) implements Remark {}

  /** The limit that ended a search; null for a request to stop. */
  record SearchCutShort(@Nullable Parameter<?> limit) implements Remark {}

  /** The solves that a search for the scale took. */
  record ScalesTried(int count) implements Remark {}

  /** The nodes that branching has solved. */
  record Branched(int nodes) implements Remark {}

  /** Computing a bound threw. */
  record BoundFailed(Throwable cause) implements Remark {}

  /** The strongest bound needs more bytes than the heap can spare. */
  record BoundNeedsHeap(long bytes) implements Remark {}

  /** For an m×n X, only the diagonal bound is affordable. */
  record BoundTooCostly(int m, int n) implements Remark {}
}
