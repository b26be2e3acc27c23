package procrustes;

import java.util.OptionalDouble;
import procrustes.internal.text.Text;

/** How well a gradient and a Hessian agree with differences of the objective. Immutable. */
public final class DerivativeCheck {
  /**
   * Differences agree with a right derivative far better than this, and with a wrong one far worse.
   */
  private static final double MOST_ERROR = 1e-5;

  private final double gradientError;
  private final OptionalDouble hessianError;

  DerivativeCheck(double gradientError, OptionalDouble hessianError) {
    this.gradientError = gradientError;
    this.hessianError = hessianError;
  }

  /** {@return whether each error is at most 1e-5} */
  public boolean passed() {
    return gradientError <= MOST_ERROR && hessianError.orElse(0) <= MOST_ERROR;
  }

  /**
   * {@return the largest relative error of the slopes that the gradient gives along the manifold}
   */
  public double gradientError() {
    return gradientError;
  }

  /** {@return the largest relative error of the Hessian's products; NaN if none was given} */
  public double hessianError() {
    return hessianError.orElse(Double.NaN);
  }

  @Override
  public String toString() {
    String gradient = sentence("gradient", "F", gradientError);
    return hessianError.isEmpty()
        ? gradient
        : gradient + " " + sentence("Hessian", "the gradient", hessianError());
  }

  private static String sentence(String derivative, String of, double error) {
    return "The "
        + derivative
        + (error <= MOST_ERROR ? " agrees" : " does NOT agree")
        + " with differences of "
        + of
        + ": the relative error is "
        + Text.roughly(error)
        + ".";
  }
}
