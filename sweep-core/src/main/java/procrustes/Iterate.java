package procrustes;

/** The state of a run after an iteration, as a listener sees it. Not meant to be implemented. */
public interface Iterate {
  /** {@return k, which is 0 at the start} */
  long iteration();

  /** {@return the evaluations of F and G so far, the one at the start included} */
  long evaluations();

  /** {@return the products with the Hessian so far} */
  long hessianProducts();

  /** {@return F(Xₖ)} */
  double objective();

  /** {@return ‖G − XGᵀX‖ at Xₖ} */
  double gradientNorm();

  /** {@return ‖XᵀX − I‖ at Xₖ, or NaN where it was not measured} */
  default double feasibility() {
    return Double.NaN;
  }

  /** {@return the step size, or trust-region radius, that led to Xₖ; NaN at the start} */
  double step();

  /** {@return the θ that led to Xₖ; NaN at the start and for methods without one} */
  double theta();

  /** {@return the time so far, set-up included} */
  double seconds();
}
