package procrustes.internal.method;

/**
 * What is proven about a point.
 *
 * @param gapBound an upper bound on the computed F minus the global minimum; NaN if there is none
 * @param certified whether that bound is small enough to call the point a global minimiser
 * @param bound the name of the argument that gave it; empty if there is none
 */
public record Certificate(double gapBound, boolean certified, String bound) {
  /** Nothing is proven. */
  public static final Certificate NONE = new Certificate(Double.NaN, false, "");
}
