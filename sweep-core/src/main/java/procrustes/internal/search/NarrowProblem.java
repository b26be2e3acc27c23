package procrustes.internal.search;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import procrustes.internal.certify.Certificate;
import procrustes.internal.certify.ProofOptions;
import procrustes.internal.certify.Prover;
import procrustes.internal.certify.SharedBounds;
import procrustes.internal.config.Parameters;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.factor.LqFactors;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.method.MethodContext;
import procrustes.internal.method.MethodResult;
import procrustes.internal.method.Remark;
import procrustes.internal.stiefel.Orientation;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.Stiefel;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.ProcrustesSetup;
import procrustes.internal.wopp.Shape;
import procrustes.internal.wopp.Spectrum;

/**
 * A small problem with the same minimum as one with few rows.
 *
 * <p>With A = [L 0]Pᵀ, F sees only the first p rows of PᵀX; the others just complete its columns.
 * If C is a multiple of I, B = [R 0]Qᵀ does the like for the columns of XQ. So the minimum is
 * reached at X = P·diag(X′, I)·Qᵀ for a small X′.
 */
public final class NarrowProblem {
  private final ProcrustesData wide;
  private final Products products;
  private final LqFactors left;
  private final @Nullable LqFactors right;
  private final Shape shape;
  private final ProcrustesSetup setup;
  private final SharedBounds bounds;

  /** Factors the data, for the shape that {@link ProcrustesData#narrowShape} gave. */
  public NarrowProblem(ProcrustesData wide, Shape shape, Products products) {
    this.wide = wide;
    this.shape = shape;
    this.products = products;
    left = new LqFactors(wide.operator());
    DMatrixRMaj b = wide.b();
    DMatrixRMaj c = wide.c();
    right = shape.n() < c.numRows ? new LqFactors(Operator.of(b)) : null;
    if (right != null) {
      b = right.lower(shape.n());
      c = CommonOps_DDRM.extract(c, 0, shape.n(), 0, shape.n());
    }
    setup = new ProcrustesSetup(new ProcrustesData(left.lower(shape.m()), b, c), products);
    bounds = new SharedBounds(setup.spectra());
  }

  public ProcrustesSetup setup() {
    return setup;
  }

  /** Searches the small problem, and lifts what is found. */
  public Answer search(
      MethodContext whole, ProofOptions proof, long seed, Supplier<DMatrixRMaj> x0) {
    // A square X gets its determinant when it is lifted.
    MethodContext small =
        new MethodContext(
            whole.config().with(Parameters.ROTATION, false),
            new Stiefel(shape.m(), shape.n(), products),
            whole.monitor(),
            whole.tolerance());
    Prover prover = new Prover(bounds, proof.amongAll());
    Answer found = new GlobalSearch(setup, prover, small, seed).run(() -> narrow(x0.get()));
    MethodResult result = found.result();
    Point point = lift(result.point().x(), whole);
    Remark claim = new Remark.GlobalClaim(whole.config().get(Parameters.ROTATION), false);
    List<Remark> remarks =
        result.remarks().stream()
            .map(own -> own instanceof Remark.GlobalClaim ? claim : own)
            .toList();
    Certificate certificate = Objects.requireNonNull(found.certificate());
    return new Answer(
        new MethodResult(point, result.reason(), remarks),
        lift(certificate, result.point().value(), point.value()));
  }

  /** The part of X that F sees, completed to orthonormal columns. */
  DMatrixRMaj narrow(DMatrixRMaj x) {
    int p = shape.p();
    DMatrixRMaj columns = right == null ? x : products.times(x, right.basis(shape.n()));
    DMatrixRMaj basis = left.basis(p);
    DMatrixRMaj seen = products.transposeTimes(basis, columns);
    DMatrixRMaj unseen = products.times(basis, seen);
    Matrices.subtract(columns, unseen, unseen);
    DMatrixRMaj rest =
        new LqFactors(Operator.of(CommonOps_DDRM.transpose(unseen, null))).lower(shape.n());
    DMatrixRMaj stacked = new DMatrixRMaj(p + shape.n(), shape.n());
    CommonOps_DDRM.insert(seen, stacked, 0, 0);
    CommonOps_DDRM.insert(CommonOps_DDRM.transpose(rest, null), stacked, p, 0);
    return new Stiefel(shape.m(), shape.n(), products)
        .project(CommonOps_DDRM.extract(stacked, 0, shape.m(), 0, shape.n()));
  }

  /** The X for a small X′, with F and ‖g‖ from the original data. */
  private Point lift(DMatrixRMaj small, MethodContext whole) {
    int m = whole.manifold().rows();
    int n = whole.manifold().columns();
    DMatrixRMaj x = new DMatrixRMaj(m, n);
    CommonOps_DDRM.insert(small, x, 0, 0);
    if (right != null) {
      for (int j = shape.n(); j < n; j++) {
        x.set(j + shape.m() - shape.n(), j, 1);
      }
      if (whole.config().get(Parameters.ROTATION)) {
        x.set(m - 1, n - 1, left.determinant() * Orientation.of(small) * right.determinant());
      }
      CommonOps_DDRM.transpose(x);
      right.applyTo(x);
      CommonOps_DDRM.transpose(x);
    }
    left.applyTo(x);
    return examine(x, whole.manifold());
  }

  /** With R = (AXC − B)Cᵀ, g = AᵀR − (XRᵀ)(AX) costs O(mnp), and needs no n×n matrix. */
  private Point examine(DMatrixRMaj x, Stiefel manifold) {
    DMatrixRMaj image = new DMatrixRMaj(shape.p(), x.numCols);
    wide.operator().times(products, x, image);
    DMatrixRMaj residual = products.times(image, wide.c());
    Matrices.subtract(residual, wide.b(), residual);
    DMatrixRMaj weighted = products.timesTranspose(residual, wide.c());
    DMatrixRMaj gradient = x.createLike();
    wide.operator().transposeTimes(products, weighted, gradient);
    CommonOps_DDRM.changeSign(image);
    products.addTimes(products.timesTranspose(x, weighted), image, gradient);
    return Point.summary(
        manifold, x, Matrices.dot(residual, residual) / 2, Matrices.norm(gradient));
  }

  /**
   * Carries a certificate over to the lifted point. The factors are exact for slightly different A
   * and B, which moves ‖AXC − B‖ by at most their backward error at every X.
   */
  private Certificate lift(Certificate small, double smallValue, double value) {
    if (Double.isNaN(small.gapBound())) {
      return small;
    }
    ProcrustesData data = setup.problem();
    double sizeOfA = Math.sqrt(Matrices.sum(data.operator().squaredColumnNorms()));
    double size = sizeOfA * Operator.of(data.c()).normBound() + Matrices.norm(data.b());
    double error = Matrices.UNIT_ROUNDOFF * Spectrum.backwardError(wide.shape().m()) * size;
    double root = Math.sqrt(2 * Math.max(0, smallValue - small.gapBound())) - error;
    double least = root > 0 ? root * root / 2 : 0;
    double gap = Math.nextUp(Math.max(0, value - least));
    double allowance = small.allowance() + Math.max(0, gap - small.gapBound());
    return new Certificate(
        gap,
        small.certified(),
        small.bound(),
        small.certified() ? Math.max(allowance, gap) : small.allowance(),
        small.canNarrow(),
        small.remarks());
  }
}
