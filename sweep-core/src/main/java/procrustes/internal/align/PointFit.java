package procrustes.internal.align;

import java.util.Arrays;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.BadInputException;
import procrustes.Status;
import procrustes.internal.family.PointSets;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.method.Remark;
import procrustes.internal.run.SingleSolve;
import procrustes.internal.solve.Outcome;
import procrustes.internal.stiefel.Orientation;
import procrustes.internal.wopp.ProcrustesData;

/**
 * The map a ↦ s·aXC + t that takes one set of points closest to another: what the command {@code
 * solve} and the Java API both compute.
 *
 * @param points what was fitted
 * @param result the solve, whose objective is F at this scale
 * @param scale s
 * @param degenerate whether another X was found that fits equally well
 */
public record PointFit(
    PointSets points, SingleSolve.Result result, double scale, boolean degenerate) {
  /** Solves for X and, if asked, for s too. */
  public static PointFit of(SingleSolve request, PointSets points, boolean withScale) {
    ProcrustesData data = points.data();
    ScaleSearch.AtScale end =
        withScale
            ? new ScaleSearch(request, points).run()
            : new ScaleSearch.AtScale(1, request.solve(data));
    SingleSolve.Result result = end.result();
    Outcome outcome = result.outcome();
    boolean rotation = result.config().isAmongRotations();
    boolean degenerate =
        outcome.status() == Status.CONVERGED
            && Symmetries.hasEqual(points, outcome.x(), end.scale(), rotation);
    if (degenerate) {
      result = result.with(outcome.with(Remark.Plain.NOT_UNIQUE));
    }
    return new PointFit(points, result, end.scale(), degenerate);
  }

  public DMatrixRMaj x() {
    return result.outcome().x();
  }

  /** t, which takes the mean of A's rows to that of B's. */
  public double[] translation() {
    DMatrixRMaj translation = points.targetMean().copy();
    CommonOps_DDRM.subtractEquals(translation, linearPart(points.sourceMean()));
    return Arrays.stream(translation.data).map(entry -> entry + 0.0).toArray(); // No −0.
  }

  /** √(2F/Σw). */
  public double rmsd() {
    return Math.sqrt(2 * result.outcome().last().objective() / points.totalWeight());
  }

  /** 2F over the weighted sum of squares of the centred B; NaN if that is 0. */
  public double disparity() {
    double spread = points.targetSpread();
    return spread > 0 ? 2 * result.outcome().last().objective() / spread : Double.NaN;
  }

  /** The determinant of a square X, or NaN. */
  public double determinant() {
    return x().numRows == x().numCols ? Orientation.of(x()) : Double.NaN;
  }

  /** The distance of each mapped row of A from its row of B, whatever its weight. */
  public double[] residuals() {
    DMatrixRMaj difference = apply(points.given().a());
    CommonOps_DDRM.subtractEquals(difference, points.given().b());
    CommonOps_DDRM.elementMult(difference, difference);
    return Arrays.stream(CommonOps_DDRM.sumRows(difference, null).data).map(Math::sqrt).toArray();
  }

  /** Maps each row. */
  public DMatrixRMaj apply(DMatrix rows) {
    if (rows.getNumCols() != x().numRows) {
      throw new BadInputException(
          "the points have " + rows.getNumCols() + " columns, and A has " + x().numRows);
    }
    DMatrixRMaj mapped = linearPart(rows);
    double[] translation = translation();
    for (int row = 0; row < mapped.numRows; row++) {
      for (int column = 0; column < mapped.numCols; column++) {
        mapped.add(row, column, translation[column]);
      }
    }
    return mapped;
  }

  /** s·aXC for each row a. */
  private DMatrixRMaj linearPart(DMatrix rows) {
    DMatrixRMaj linear =
        points.data().image(Operator.of(rows), x(), Kernel.preferred().newProducts());
    CommonOps_DDRM.scale(scale, linear);
    return linear;
  }
}
