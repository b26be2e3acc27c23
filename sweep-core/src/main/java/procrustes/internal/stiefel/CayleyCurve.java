package procrustes.internal.stiefel;

import org.ejml.data.DMatrixRMaj;
import procrustes.internal.linalg.factor.LinearSystem;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/**
 * The curve X(a) = (I − aW/2)⁻¹(I + aW/2)X that leaves X along a tangent Z, where W = PXᵀ − XPᵀ and
 * P = Z − ½XXᵀZ, with Zhu's two ways to carry Z along it.
 *
 * <p>W is never formed. Split Z = XΩ + N with XᵀN = 0, and let S = NᵀN and h = a/2. Then (I − hW)⁻¹
 * takes XU + NV to XU′ + N(V + hU′), where (I − hΩ + h²S)U′ = U − hSV: a system of order n.
 */
public final class CayleyCurve {
  private final Stiefel manifold;
  private final Products products;
  private final LinearSystem system;
  private final DMatrixRMaj inner;
  private final DMatrixRMaj omega;
  private final DMatrixRMaj s;
  private final DMatrixRMaj u;
  private final DMatrixRMaj v;
  private final DMatrixRMaj scratch;

  /** (I − hW)⁻¹Z at the last point, so that X(a) = X + a·chord. */
  private final DMatrixRMaj chord;

  private DMatrixRMaj x;
  private DMatrixRMaj z;
  private double h;

  /** Makes the workspace for the manifold. */
  public CayleyCurve(Stiefel manifold) {
    this.manifold = manifold;
    products = manifold.products();
    system = new LinearSystem(manifold.columns());
    inner = new DMatrixRMaj(manifold.columns(), manifold.columns());
    omega = inner.createLike();
    s = inner.createLike();
    u = inner.createLike();
    v = inner.createLike();
    scratch = inner.createLike();
    chord = manifold.newMatrix();
    x = chord;
    z = chord;
  }

  /** Starts a curve. X and Z must stay unchanged while it is in use. */
  public void start(DMatrixRMaj x, DMatrixRMaj z) {
    this.x = x;
    this.z = z;
    products.transposeTimes(x, z, inner);
    Matrices.combineWithTranspose(0.5, -0.5, inner, omega);
    products.gram(z, s);
    products.gram(inner, scratch);
    Matrices.subtract(s, scratch, s);
  }

  /** Sets the result to X(a). */
  public void point(double a, DMatrixRMaj result) {
    h = a / 2;
    Matrices.combine(1, omega, -h, s, u);
    system.factorIdentityPlus(-h, u);
    system.solve(u);
    Matrices.combine(h, u, 0, u, v);
    Matrices.addToDiagonal(1, v);
    expand(u, v, chord);
    Matrices.combine(1, x, a, chord, result);
    manifold.removeDrift(result);
  }

  /** Sets the result to (I − aW/2)⁻²Z, the curve's velocity at the last point. Once a point. */
  public void differentiatedTransport(DMatrixRMaj result) {
    products.times(s, v, scratch);
    Matrices.combine(1, u, -h, scratch, u);
    system.solve(u);
    Matrices.combine(1, v, h, u, v);
    expand(u, v, result);
  }

  /** Sets the result to (I − aW/2)⁻¹(I + aW/2)Z, at the last point. It has the norm of Z. */
  public void isometricTransport(DMatrixRMaj result) {
    Matrices.combine(2, chord, -1, z, result);
  }

  /** Sets the result to XU + NV, through N = Z − X(XᵀZ). */
  private void expand(DMatrixRMaj u, DMatrixRMaj v, DMatrixRMaj result) {
    products.times(inner, v, scratch);
    Matrices.subtract(u, scratch, scratch);
    products.times(x, scratch, result);
    products.addTimes(z, v, result);
  }
}
