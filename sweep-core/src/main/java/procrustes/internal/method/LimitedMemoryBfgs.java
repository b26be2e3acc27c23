package procrustes.internal.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.config.MethodKeys;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.Stiefel;

/**
 * Riemannian L-BFGS with Armijo's rule along the polar retraction.
 *
 * <p>The pairs stay where they were measured, and only the direction is projected. Near a solution
 * that differs from transporting them by terms of second order, and it costs no matrix product.
 */
public final class LimitedMemoryBfgs implements LocalMethod {
  public static final MethodKeys KEYS =
      MethodKeys.of(
          "lbfgs",
          Map.of(
              Parameters.MEMORY, "10",
              Parameters.DELTA, "0.5",
              Parameters.RHO, "1e-4",
              Parameters.MAX_TRIALS, "60"));

  /** A pair is kept if its curvature is at least this share of the gradient's norm. */
  private static final double CAUTION = 1e-4;

  /** A step S, the change Y of the gradient along it, and ⟨S, Y⟩. */
  private record Pair(DMatrixRMaj s, DMatrixRMaj y, double sy) {}

  private final Descent descent;
  private final Stiefel manifold;
  private final Backtracking line;
  private final double[] weights;
  private final List<Pair> pairs = new ArrayList<>();
  private final DMatrixRMaj direction;
  private DMatrixRMaj s;
  private DMatrixRMaj y;

  /** The multiple of the identity that the pairs correct. */
  private double scale;

  public LimitedMemoryBfgs(SolverConfig config, Descent descent) {
    this.descent = descent;
    manifold = descent.manifold();
    weights = new double[Math.toIntExact(config.get(Parameters.MEMORY))];
    DMatrixRMaj z = manifold.newMatrix();
    direction = z;
    line =
        new Backtracking(
            config,
            descent,
            (step, trial) -> descent.manifold().retract(descent.current().x(), step, z, trial.x()));
    s = manifold.newMatrix();
    y = manifold.newMatrix();
  }

  @Override
  public void minimise() {
    DMatrixRMaj gradient = manifold.newMatrix();
    descent.current().tangentGradient(gradient);
    scale = 1 / Matrices.norm(gradient);

    while (descent.continues()) {
      chooseDirection(gradient);
      double slope = Matrices.dot(gradient, direction);
      if (!(slope < 0 && line.find(1, 0, slope))) {
        if (pairs.isEmpty()) {
          descent.stall(Remark.Plain.NO_ACCEPTABLE_STEP);
        }
        pairs.clear();
        continue;
      }
      Point previous = line.accept(Double.NaN);
      Matrices.subtract(descent.current().x(), previous.x(), s);
      y.setTo(gradient);
      descent.current().tangentGradient(gradient);
      Matrices.subtract(gradient, y, y);
      learn(Matrices.norm(gradient));
    }
  }

  /** Nocedal's two loops. */
  private void chooseDirection(DMatrixRMaj gradient) {
    CommonOps_DDRM.changeSign(gradient, direction);
    for (int i = pairs.size() - 1; i >= 0; i--) {
      Pair pair = pairs.get(i);
      weights[i] = Matrices.dot(pair.s, direction) / pair.sy;
      Matrices.combine(1, direction, -weights[i], pair.y, direction);
    }
    CommonOps_DDRM.scale(scale, direction);
    for (int i = 0; i < pairs.size(); i++) {
      Pair pair = pairs.get(i);
      Matrices.combine(
          1, direction, weights[i] - Matrices.dot(pair.y, direction) / pair.sy, pair.s, direction);
    }
    manifold.makeTangent(descent.current().x(), direction);
  }

  private void learn(double gradientNorm) {
    double sy = Matrices.dot(s, y);
    if (!(sy > CAUTION * gradientNorm * Matrices.dot(s, s))) {
      // F is flat or concave along the step, and backtracking alone would never try a longer one.
      scale *= 2 * line.step();
      return;
    }
    scale = sy / Matrices.dot(y, y);
    pairs.add(new Pair(s, y, sy));
    Pair oldest = pairs.size() > weights.length ? pairs.remove(0) : null;
    s = oldest == null ? manifold.newMatrix() : oldest.s;
    y = oldest == null ? manifold.newMatrix() : oldest.y;
  }
}
