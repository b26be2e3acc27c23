package procrustes.internal.method;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.Hessian;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.linalg.random.Draws;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.Stiefel;

/**
 * Compares derivatives with central differences along curves t ↦ π(X + tZ), for a few random
 * tangents Z. Of many steps it trusts the one whose difference changes least when the step is
 * halved, so the choice does not depend on the derivative under test.
 */
public final class DerivativeErrors {
  private static final int DIRECTIONS = 3;
  private static final double LONGEST_STEP = 0x1p-4;
  private static final double SHORTEST_STEP = 0x1p-20;

  /** Where F is flat along the manifold, errors are measured against this share of G instead. */
  private static final double FLAT = 1e-4;

  private final SmoothObjective objective;
  private final Stiefel manifold;
  private final Point point;
  private final Point nearby;
  private final List<DMatrixRMaj> tangents = new ArrayList<>();

  /** Prepares to check at a feasible X. The seed picks the directions. */
  public DerivativeErrors(SmoothObjective objective, Products products, DMatrixRMaj x, long seed) {
    this.objective = objective;
    manifold = new Stiefel(x.numRows, x.numCols, products);
    nearby = new Point(manifold);
    point = Point.at(manifold, x, objective);
    Draws draws = new Draws(seed, Draws.Purpose.PROBE);
    for (int i = 0; i < DIRECTIONS && x.numRows > 1; i++) {
      DMatrixRMaj tangent = draws.gaussian(x.numRows, x.numCols);
      manifold.makeTangent(x, tangent);
      CommonOps_DDRM.divide(tangent, Matrices.norm(tangent));
      tangents.add(tangent);
    }
  }

  /** The largest error of ⟨G, Z⟩, over the size that such a slope typically has. */
  public double ofGradient() {
    double typical =
        Math.max(point.gradientNorm(), FLAT * Matrices.norm(point.gradient()))
            / Math.sqrt(point.x().getNumElements());
    double worst = 0;
    for (DMatrixRMaj tangent : tangents) {
      DMatrixRMaj slope = scalar(Matrices.dot(point.gradient(), tangent));
      worst = Math.max(worst, error(slope, derivative(tangent, at -> scalar(at.value())), typical));
    }
    return worst;
  }

  /** The largest relative error of the Riemannian Hessian's products, P(∇²F[ξ] − ξΛ). */
  public double ofHessian() {
    Hessian hessian = objective.hessian().orElseThrow();
    double worst = 0;
    for (DMatrixRMaj tangent : tangents) {
      DMatrixRMaj product = manifold.newMatrix();
      hessian.times(point.x(), tangent, product);
      Matrices.subtract(product, manifold.products().times(tangent, point.multiplier()), product);
      manifold.makeTangent(point.x(), product);
      DMatrixRMaj measured = derivative(tangent, this::tangentGradient);
      manifold.makeTangent(point.x(), measured);
      worst = Math.max(worst, error(product, measured, FLAT * Matrices.norm(point.gradient())));
    }
    return worst;
  }

  private DMatrixRMaj derivative(DMatrixRMaj tangent, Function<Point, DMatrixRMaj> quantity) {
    DMatrixRMaj longer = difference(tangent, LONGEST_STEP, quantity);
    DMatrixRMaj best = longer.copy();
    double leastChange = Double.POSITIVE_INFINITY;
    for (double step = LONGEST_STEP / 2; step >= SHORTEST_STEP; step /= 2) {
      DMatrixRMaj shorter = difference(tangent, step, quantity);
      Matrices.subtract(shorter, longer, longer);
      if (Matrices.norm(longer) < leastChange) {
        leastChange = Matrices.norm(longer);
        // Richardson's step removes the error of second order.
        Matrices.combine(1, shorter, 1.0 / 3, longer, best);
      }
      longer = shorter;
    }
    return best;
  }

  private DMatrixRMaj difference(
      DMatrixRMaj tangent, double step, Function<Point, DMatrixRMaj> quantity) {
    DMatrixRMaj ahead = quantity.apply(along(tangent, step));
    Matrices.combine(0.5 / step, ahead, -0.5 / step, quantity.apply(along(tangent, -step)), ahead);
    return ahead;
  }

  private Point along(DMatrixRMaj tangent, double step) {
    manifold.retract(point.x(), step, tangent, nearby.x());
    nearby.evaluate(objective);
    return nearby;
  }

  private DMatrixRMaj tangentGradient(Point at) {
    DMatrixRMaj gradient = at.gradient().copy();
    manifold.makeTangent(at.x(), gradient);
    return gradient;
  }

  private static double error(DMatrixRMaj claimed, DMatrixRMaj measured, double leastScale) {
    double scale = Math.max(leastScale, Matrices.norm(measured));
    Matrices.subtract(claimed, measured, claimed);
    double distance = Matrices.norm(claimed);
    return distance == 0 ? 0 : distance / scale;
  }

  private static DMatrixRMaj scalar(double value) {
    return new DMatrixRMaj(1, 1, true, value);
  }
}
