package procrustes;

/** The built-in methods. */
public enum Method {
  /** A search for the global minimum. It needs A, B and C. */
  AUTO,
  /** Riemannian trust regions, by differences of the gradient where there is no Hessian. */
  TRUST_REGION,
  /** Riemannian limited-memory BFGS. */
  LBFGS,
  /** Algorithm 1 of Oviedo and Guerrero-Flores. */
  PROJECTED_GRADIENT,
  /** Wen and Yin's curvilinear search. */
  OPTST,
  /** Manton's steepest descent. */
  MANTON,
  /** Zhu's conjugate gradients with the differentiated transport. */
  CG_DIFFERENTIATED,
  /** Zhu's conjugate gradients with the isometric transport. */
  CG_ISOMETRIC
}
