package procrustes.internal.method;

import java.util.Map;
import java.util.function.BiConsumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.stiefel.CayleyCurve;
import procrustes.internal.stiefel.Stiefel;

/** Zhu's non-monotone Riemannian conjugate gradients on the Cayley curve: Algor.1a and 1b. */
public record ConjugateGradient(
    SolverConfig config, Descent descent, BiConsumer<CayleyCurve, DMatrixRMaj> transport)
    implements LocalMethod {
  public static final Map<Parameter<?>, String> DEFAULTS =
      Map.of(
          Parameters.DELTA, "0.2",
          Parameters.RHO, "1e-4",
          Parameters.MIN_STEP, "1e-20",
          Parameters.MAX_STEP, "1",
          Parameters.INITIAL_STEP, "1e-3",
          Parameters.MAX_TRIALS, "5");

  @Override
  public void minimise() {
    Stiefel manifold = descent.manifold();
    CayleyCurve curve = new CayleyCurve(manifold);
    Backtracking line = new Backtracking(config, descent, (a, trial) -> curve.point(a, trial.x()));
    StepBounds bounds = new StepBounds(config);
    DMatrixRMaj r = manifold.newMatrix();
    DMatrixRMaj nextR = manifold.newMatrix();
    DMatrixRMaj direction = manifold.newMatrix();
    DMatrixRMaj carried = manifold.newMatrix();

    descent.current().tangentGradient(r);
    CommonOps_DDRM.changeSign(r, direction);
    double step = config.get(Parameters.INITIAL_STEP);
    double slack = 0; // The larger of the last two objectives, less the current one.
    while (descent.continues()) {
      double slope = Matrices.dot(r, direction);
      curve.start(descent.current().x(), direction);
      if (!line.findOrSettle(step, slack, slope)) {
        return;
      }
      transport.accept(curve, carried);
      line.accept(Double.NaN);
      slack = Math.max(0, -line.change());

      descent.current().tangentGradient(nextR);
      double squared = Matrices.dot(nextR, nextR);
      double fletcherReeves = squared / Matrices.dot(r, r);
      double dai = squared / Math.max(Matrices.dot(nextR, carried) - slope, -slope);

      // Barzilai and Borwein's long step, with S = aZ and Y = r⁺ − r.
      Matrices.subtract(nextR, r, r);
      double ratio = Matrices.dot(direction, direction) / Math.abs(Matrices.dot(direction, r));
      step = bounds.clamp(line.step() * ratio, step);

      Matrices.combine(-1, nextR, Math.min(fletcherReeves, dai), carried, direction);
      r.setTo(nextR);
    }
  }
}
