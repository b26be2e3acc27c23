package procrustes.internal.method;

import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.config.MethodKeys;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.linalg.kernel.Differences;
import procrustes.internal.stiefel.CayleyCurve;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.QrRetraction;
import procrustes.internal.stiefel.Stiefel;

/** Wen and Yin's curvilinear search along −g, with the two Barzilai–Borwein steps in turn. */
public final class OptSt implements LocalMethod {
  public static final MethodKeys KEYS =
      MethodKeys.of(
          "optst",
          Map.of(
              Parameters.RETRACTION, "cayley",
              Parameters.ETA, "0.85",
              Parameters.DELTA, "0.1",
              Parameters.RHO, "1e-4",
              Parameters.MIN_STEP, "1e-20",
              Parameters.MAX_STEP, "1e20",
              Parameters.INITIAL_STEP, "1e-3",
              Parameters.MAX_TRIALS, "5"));

  private final SolverConfig config;
  private final Descent descent;
  private final DMatrixRMaj direction;
  private final Runnable startCurve;
  private final Backtracking line;

  public OptSt(SolverConfig config, Descent descent) {
    this.config = config;
    this.descent = descent;
    Stiefel manifold = descent.manifold();
    DMatrixRMaj z = manifold.newMatrix();
    direction = z;
    if (config.get(Parameters.RETRACTION) == Parameters.Retraction.CAYLEY) {
      CayleyCurve cayley = new CayleyCurve(manifold);
      startCurve = () -> cayley.start(descent.current().x(), z);
      line = new Backtracking(config, descent, (step, trial) -> cayley.point(step, trial.x()));
    } else {
      QrRetraction qr = new QrRetraction(manifold);
      startCurve = () -> {};
      line =
          new Backtracking(
              config,
              descent,
              (step, trial) -> qr.retract(descent.current().x(), step, z, trial.x()));
    }
  }

  @Override
  public void minimise() {
    ZhangHager reference = new ZhangHager(config.get(Parameters.ETA));
    StepBounds bounds = new StepBounds(config);
    Differences secant = new Differences();

    double step = config.get(Parameters.INITIAL_STEP);
    while (descent.continues()) {
      Point point = descent.current();
      CommonOps_DDRM.changeSign(point.riemannian(), direction);
      startCurve.run();
      if (!line.findOrSettle(
          step, reference.slack(), -point.gradientNorm() * point.gradientNorm())) {
        return;
      }
      line.accept(Double.NaN);
      reference.update(line.change());

      Point next = descent.current();
      secant.measure(point.x(), next.x(), point.riemannian(), next.riemannian());
      boolean odd = descent.iterations() % 2 == 1;
      step = bounds.clamp(odd ? secant.sy() / secant.yy() : secant.ss() / secant.sy(), step);
    }
  }
}
