package procrustes.internal.stiefel;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/** The manifold of m×n matrices with orthonormal columns, with the workspace of one thread. */
public final class Stiefel {
  /** The drift from the manifold that a retraction may leave. */
  private static final double DRIFT = 1e-13;

  private final int m;
  private final int n;
  private final Products products;
  private @Nullable Workspace workspace;

  /** Made on first use: for a square X it is eight times its size, and a closed form needs none. */
  private record Workspace(
      PolarProjection projection,
      DMatrixRMaj inner,
      DMatrixRMaj coefficients,
      DMatrixRMaj ambient) {}

  /** The manifold of m×n matrices. */
  public Stiefel(int m, int n, Products products) {
    this.m = m;
    this.n = n;
    this.products = products;
  }

  public int rows() {
    return m;
  }

  public int columns() {
    return n;
  }

  public Products products() {
    return products;
  }

  /** A new m×n matrix of zeros. */
  public DMatrixRMaj newMatrix() {
    return new DMatrixRMaj(m, n);
  }

  /** Returns the point nearest to Y. */
  public DMatrixRMaj project(DMatrixRMaj y) {
    return workspace().projection.project(y);
  }

  /** The polar retraction: result = π(X + step·Z). */
  public void retract(DMatrixRMaj x, double step, DMatrixRMaj z, DMatrixRMaj result) {
    Workspace work = workspace();
    Matrices.combine(1, x, step, z, work.ambient);
    work.projection.project(work.ambient, result);
  }

  /** Sets the result to π(X + step·Z) for Algorithm 1's direction, Z = (θ − 1)G − θg. */
  public void retractMixed(Point from, double step, double theta, DMatrixRMaj result) {
    Workspace work = workspace();
    Matrices.stepAlong(
        from.x(), step, theta - 1, from.gradient(), -theta, from.riemannian(), work.ambient);
    work.projection.project(work.ambient, result);
  }

  /** Sets Z to its tangent part at X: Z − X·sym(XᵀZ). */
  public void makeTangent(DMatrixRMaj x, DMatrixRMaj z) {
    Workspace work = workspace();
    products.transposeTimes(x, z, work.inner);
    Matrices.combineWithTranspose(-0.5, -0.5, work.inner, work.coefficients);
    products.addTimes(x, work.coefficients, z);
  }

  /** ‖XᵀX − I‖. */
  public double infeasibility(DMatrixRMaj x) {
    DMatrixRMaj error = workspace == null ? new DMatrixRMaj(n, n) : workspace.inner;
    products.gram(x, error);
    Matrices.addToDiagonal(-1, error);
    return Matrices.norm(error);
  }

  /** Projects X in place if rounding has moved it off the manifold. */
  public void removeDrift(DMatrixRMaj x) {
    Workspace work = workspace();
    if (infeasibility(x) > DRIFT) {
      work.ambient.setTo(x);
      work.projection.project(work.ambient, x);
    }
  }

  private Workspace workspace() {
    if (workspace == null) {
      workspace =
          new Workspace(
              new PolarProjection(n, products),
              new DMatrixRMaj(n, n),
              new DMatrixRMaj(n, n),
              newMatrix());
    }
    return workspace;
  }
}
