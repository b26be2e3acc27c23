package procrustes.internal.align;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import procrustes.BadInputException;
import procrustes.internal.certify.ProofEffort;
import procrustes.internal.family.PointSets;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.linalg.random.Shuffles;
import procrustes.internal.run.SingleSolve;
import procrustes.internal.stiefel.ClosedForm;
import procrustes.internal.stiefel.Submatrix;
import procrustes.internal.wopp.ProcrustesData;

/**
 * The permutation test of a fit, known as PROTEST (Jackson 1995): how often do B's rows in a random
 * order fit at least as well? Weights stay with A's rows, and rows of weight 0 take no part.
 */
public final class Permutations {
  /** Misfits within this share of each other are a tie. */
  private static final double TIE = 1e-9;

  private Permutations() {}

  /**
   * Returns (1 + the fits at least as good)/(count + 1), or NaN if the request asked to stop.
   *
   * @param request how to solve where there is no closed form; its seed picks the orders
   */
  public static double pValue(SingleSolve request, PointSets points, boolean withScale, int count) {
    if (count < 1) {
      throw new BadInputException("permutations must be at least 1, not " + count);
    }
    ProcrustesData given = points.given();
    double[] all = points.weights();
    int[] rows = IntStream.range(0, all.length).filter(row -> all[row] > 0).toArray();
    double[] weights = Arrays.stream(all).filter(weight -> weight > 0).toArray();
    Submatrix a =
        Submatrix.of(MatrixFiles.dense(given.a(), "A, for the permutations")).ofRows(rows);
    Submatrix b = Submatrix.of(given.b()).ofRows(rows);
    ToDoubleFunction<Submatrix> misfit;
    if (a.width() == b.width()
        && MatrixFeatures_DDRM.isIdentity(given.c(), 0)
        && given.c().numRows == b.width()) {
      boolean rotation = request.procrustesConfig().isAmongRotations();
      ClosedForm form =
          new ClosedForm(new ClosedForm.Motions(points.centred(), withScale, !rotation));
      misfit = target -> form.fit(a, target, weights).misfit();
    } else {
      DMatrixRMaj source = a.copy();
      SingleSolve quick =
          new SingleSolve(
              request.keys(),
              request.seed(),
              null,
              ProofEffort.BASIC,
              null,
              request.stopRequested());
      misfit =
          target -> {
            ProcrustesData data =
                ProcrustesData.withDefaults(source, target.copy(), given.c(), null);
            return PointFit.of(quick, PointSets.of(data, weights, points.centred()), withScale)
                .result()
                .outcome()
                .last()
                .objective();
          };
    }
    double observed = misfit.applyAsDouble(b) * (1 + TIE);
    Shuffles shuffles = new Shuffles(request.seed(), rows.length);
    int asGood = 0;
    for (int done = 0; done < count; done++) {
      asGood += misfit.applyAsDouble(b.ofRows(shuffles.next())) <= observed ? 1 : 0;
      if (Thread.currentThread().isInterrupted()
          || (request.stopRequested() != null && request.stopRequested().getAsBoolean())) {
        return Double.NaN;
      }
    }
    return (1.0 + asGood) / (count + 1.0);
  }
}
