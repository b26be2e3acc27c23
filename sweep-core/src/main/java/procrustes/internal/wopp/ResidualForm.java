package procrustes.internal.wopp;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/** F and G from the residual AXC − B of the original data: the slowest form, and the judge. */
public final class ResidualForm implements ProcrustesObjective {
  private final ProcrustesData problem;
  private final Operator a;
  private final Products products;
  private final DMatrixRMaj image;
  private final DMatrixRMaj residual;

  /** Makes the workspace for one thread. */
  public ResidualForm(ProcrustesData problem, Products products) {
    this.problem = problem;
    this.products = products;
    a = problem.operator();
    image = new DMatrixRMaj(a.rows(), problem.c().numRows);
    residual = problem.b().createLike();
  }

  @Override
  public double evaluate(DMatrixRMaj x, DMatrixRMaj gradient) {
    forward(x);
    Matrices.subtract(residual, problem.b(), residual);
    backward(gradient);
    return Matrices.dot(residual, residual) / 2;
  }

  @Override
  public void hessian(DMatrixRMaj z, DMatrixRMaj result) {
    forward(z);
    backward(result);
  }

  private void forward(DMatrixRMaj x) {
    a.times(products, x, image);
    products.times(image, problem.c(), residual);
  }

  private void backward(DMatrixRMaj result) {
    products.timesTranspose(residual, problem.c(), image);
    a.transposeTimes(products, image, result);
  }

  @Override
  public DMatrixRMaj hessianDiagonal() {
    return Matrices.outer(a.squaredColumnNorms(), diagonalOfK());
  }

  double[] diagonalOfK() {
    return Operator.of(CommonOps_DDRM.transpose(problem.c(), null)).squaredColumnNorms();
  }

  @Override
  public DMatrixRMaj enter(DMatrixRMaj x) {
    return x;
  }

  @Override
  public DMatrixRMaj leave(DMatrixRMaj x) {
    return x.copy();
  }
}
