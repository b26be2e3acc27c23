package procrustes.internal.certify;

/**
 * A number that F* is not below, by an argument that needs no X.
 *
 * @param rounding how far the value has been lowered to cover rounding
 */
record ProvenLowerBound(BoundForm form, double value, double rounding) {
  static final ProvenLowerBound ZERO = new ProvenLowerBound(BoundForm.ZERO, 0, 0);

  /** The better of two; this one if they are equal. */
  ProvenLowerBound orHigher(ProvenLowerBound other) {
    return other.value > value ? other : this;
  }

  /** The gap from a computed F that has this error. */
  Gap below(double objective, double error) {
    // Rounding may have lowered the value by as much again before the margin was taken off.
    return new Gap(form, Math.nextUp(Math.max(objective - value, 0)), 2 * rounding + error, 0);
  }
}
