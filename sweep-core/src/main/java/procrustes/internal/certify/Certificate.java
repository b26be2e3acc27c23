package procrustes.internal.certify;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import procrustes.internal.method.Remark;

/**
 * What is proven about a point.
 *
 * @param gapBound an upper bound on the computed F minus the global minimum; NaN if there is none
 * @param certified whether that bound is small enough to call the point a global minimiser
 * @param bound the name of the argument that gave it; empty if there is none
 * @param allowance the largest {@code gapBound} that would be certified; NaN if none is stated
 * @param canNarrow whether asking for the strong certificate could narrow the gap
 * @param remarks what the user should know, such as that a better bound did not fit
 */
public record Certificate(
    double gapBound,
    boolean certified,
    String bound,
    double allowance,
    boolean canNarrow,
    List<Remark> remarks) {

  /** Nothing is proven. */
  public static final Certificate NONE = new Certificate(Double.NaN, false, "");

  /** A certificate from the only bound that a problem has. */
  public Certificate(double gapBound, boolean certified, String bound) {
    this(gapBound, certified, bound, Double.NaN, false, List.of());
  }

  /**
   * A better certificate; or this one with a remark, since a failed bound must not cost a result.
   */
  public Certificate replacedBy(Supplier<Certificate> better) {
    try {
      return better.get();
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      return new Certificate(
          gapBound, certified, bound, allowance, false, List.of(new Remark.BoundFailed(e)));
    }
  }
}
