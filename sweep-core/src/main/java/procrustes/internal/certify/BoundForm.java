package procrustes.internal.certify;

/** The arguments that bound F* from below, roughly from the cheapest to the strongest. */
public enum BoundForm {
  /** F is a sum of squares. */
  ZERO,
  /** F's quadratic and linear terms are minimised apart. */
  SPLIT,
  /** The Lagrangian at a given X curves upwards. */
  LAGRANGIAN,
  /** The semidefinite bound with diagonal S and T. */
  DIAGONAL,
  /** The semidefinite bound with diagonal S. */
  COLUMNS,
  /** The semidefinite bound with any S and T. */
  FULL,
  /** The least of such bounds over regions that cover the manifold. */
  BRANCHING
}
