package procrustes.internal.search;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.random.Draws;
import procrustes.internal.stiefel.Orientation;
import procrustes.internal.stiefel.Stiefel;
import procrustes.internal.wopp.ExpandedForm;

/**
 * Points worth descending from, in a form's coordinates.
 *
 * <p>Reflecting a column of X in K's eigenbasis, or a row in H's, leaves ‖AXC‖ unchanged and moves
 * F by twice that line's share of ⟨M, X⟩. Local minima mostly differ by such reflections, and for a
 * square X each one crosses to the other component.
 */
final class Candidates {
  /** A share of ⟨M, X⟩ below this part of ‖M‖ may be rounding. */
  private static final double NEGLIGIBLE = 1e-12;

  private final ExpandedForm form;
  private final Stiefel manifold;

  /** The sign of det X in the form's coordinates that makes X a rotation; 0 if any X will do. */
  private final int orientation;

  private final Draws draws;

  Candidates(ExpandedForm form, Stiefel manifold, SolverConfig settings, long seed) {
    this.form = form;
    this.manifold = manifold;
    orientation =
        settings.get(Parameters.ROTATION)
            ? Orientation.of(form.enter(CommonOps_DDRM.identity(manifold.rows())))
            : 0;
    draws = new Draws(seed, Draws.Purpose.RESTARTS);
  }

  /** The allowed point nearest to Y. */
  DMatrixRMaj nearest(DMatrixRMaj y) {
    return orientation == 0
        ? manifold.project(y)
        : Orientation.nearest(y, orientation, manifold.products());
  }

  /** π(M), which maximises the linear term. */
  DMatrixRMaj bestForLinearTerm() {
    return nearest(form.linear());
  }

  /** Pairs H's smallest eigenvalues with K's largest, which minimises the quadratic term. */
  DMatrixRMaj bestForQuadraticTerm() {
    int n = manifold.columns();
    DMatrixRMaj x = manifold.newMatrix();
    for (int i = 0; i < n; i++) {
      x.set(i, n - 1 - i, form.linear().get(i, n - 1 - i) < 0 ? -1 : 1);
    }
    return allowed(x);
  }

  /** A Haar-distributed point, or rotation. */
  DMatrixRMaj random() {
    DMatrixRMaj x = draws.orthonormal(manifold.rows(), manifold.columns());
    if (!isAllowed(x)) {
      reflect(x, 0);
    }
    return x;
  }

  /**
   * X with a few columns reflected at random, the cheap ones more often. A rotation needs an even
   * number, of which none undoes the one before.
   */
  DMatrixRMaj neighbour(DMatrixRMaj point) {
    DMatrixRMaj x = point.copy();
    int last = -1;
    do {
      double[] shares = shares(x);
      double[] lots = new double[x.numCols];
      Arrays.setAll(lots, j -> Math.abs(shares[j]) * -StrictMath.log(1 - draws.uniform()));
      if (orientation != 0 && last >= 0) {
        lots[last] = Double.POSITIVE_INFINITY;
      }
      last = cheapest(lots);
      reflect(x, last);
    } while (draws.uniform() < 0.5 || !isAllowed(x));
    return x;
  }

  /** A square X after its cheapest reflection, which takes it to the other component. */
  DMatrixRMaj mirrored(DMatrixRMaj point) {
    DMatrixRMaj x = point.copy();
    reflect(x, cheapest(shares(x)));
    return allowed(x);
  }

  /** X with the reflections that lower F, if there are any. */
  Optional<DMatrixRMaj> improved(DMatrixRMaj point) {
    DMatrixRMaj x = point.copy();
    double before = Matrices.dot(x, form.linear());
    double negligible = NEGLIGIBLE * Matrices.norm(form.linear());
    double[] shares = shares(x);
    while (shares[cheapest(shares)] < -negligible) {
      reflect(x, cheapest(shares));
      shares = shares(x);
    }
    DMatrixRMaj result = allowed(x);
    return Matrices.dot(x, form.linear()) > before + negligible
        ? Optional.of(result)
        : Optional.empty();
  }

  /** X, after its cheapest reflection if it must be a rotation and is not. */
  private DMatrixRMaj allowed(DMatrixRMaj x) {
    if (!isAllowed(x)) {
      reflect(x, cheapest(shares(x)));
    }
    return x;
  }

  private boolean isAllowed(DMatrixRMaj x) {
    return orientation == 0 || Orientation.of(x) == orientation;
  }

  /** The shares of ⟨M, X⟩: first the columns', then the rows' if they are free to reflect. */
  private double[] shares(DMatrixRMaj x) {
    int n = x.numCols;
    boolean withRows = form.isDiagonal();
    double[] shares = new double[n + (withRows ? x.numRows : 0)];
    for (int i = 0; i < x.numRows; i++) {
      for (int j = 0; j < n; j++) {
        double product = x.unsafe_get(i, j) * form.linear().unsafe_get(i, j);
        shares[j] += product;
        if (withRows) {
          shares[n + i] += product;
        }
      }
    }
    return shares;
  }

  private static int cheapest(double[] shares) {
    int best = 0;
    for (int i = 1; i < shares.length; i++) {
      best = shares[i] < shares[best] ? i : best;
    }
    return best;
  }

  private static void reflect(DMatrixRMaj x, int line) {
    if (line < x.numCols) {
      CommonOps_DDRM.scaleCol(-1, x, line);
    } else {
      CommonOps_DDRM.scaleRow(-1, x, line - x.numCols);
    }
  }
}
