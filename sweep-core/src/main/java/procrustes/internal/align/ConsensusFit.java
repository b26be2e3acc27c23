package procrustes.internal.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.BadInputException;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.stiefel.ClosedForm;
import procrustes.internal.stiefel.Submatrix;
import procrustes.internal.text.HeapLimit;
import procrustes.internal.wopp.ProcrustesData;

/**
 * Generalised Procrustes analysis (Gower 1975; ten Berge 1977): minimises Σₖ‖sₖAₖXₖ + tₖ − M‖² by
 * turns over each configuration's fit and the mean M. Scales keep Σₖ sₖ²‖Aₖ‖² as it was. M is
 * turned to match the first configuration and, with translations, is centred on 0.
 */
public final class ConsensusFit {
  private static final int MOST_ROUNDS = 10_000;

  /** The mean has settled once a round moves it by this share of its size. */
  private static final double SETTLED = 1e-13;

  private final ClosedForm form;
  private final Products products = Kernel.preferred().newProducts();
  private final List<DMatrixRMaj> centred = new ArrayList<>();
  private final List<DMatrixRMaj> turns = new ArrayList<>();
  private final double[] sizes;
  private final double[] scales;
  private DMatrixRMaj mean;
  private int rounds;
  private boolean converged;

  /**
   * Aligns configurations, which are left unchanged.
   *
   * @throws BadInputException unless there are two or more, of one shape and with finite entries
   */
  public ConsensusFit(List<DMatrixRMaj> configurations, ClosedForm.Motions motions) {
    check(configurations);
    form = new ClosedForm(motions);
    double[] ones = DoubleStream.generate(() -> 1).limit(configurations.get(0).numRows).toArray();
    for (DMatrixRMaj each : configurations) {
      Submatrix points = Submatrix.of(each);
      centred.add(
          motions.translation() ? points.block(0, ones.length, points.mean(ones)) : each.copy());
    }
    sizes = centred.stream().mapToDouble(each -> Matrices.dot(each, each)).toArray();
    scales = DoubleStream.generate(() -> 1).limit(sizes.length).toArray();
    for (int index = 0; motions.scale() && index < sizes.length; index++) {
      if (sizes[index] == 0) {
        throw new BadInputException(
            "configuration " + (index + 1) + " is a single point, which has no scale");
      }
    }
    mean = centred.get(0);
    iterate(motions.scale());
    DMatrixRMaj toFirst = form.nearest(products.transposeTimes(mean, centred.get(0)));
    mean = products.times(mean, toFirst);
    turns.replaceAll(x -> products.times(x, toFirst));
  }

  public int count() {
    return sizes.length;
  }

  public DMatrixRMaj mean() {
    return mean.copy();
  }

  public DMatrixRMaj x(int index) {
    return turns.get(index).copy();
  }

  public double scale(int index) {
    return scales[index];
  }

  /** sₖAₖXₖ + tₖ. */
  public synchronized DMatrixRMaj fitted(int index) {
    DMatrixRMaj fitted = products.times(centred.get(index), turns.get(index));
    CommonOps_DDRM.scale(scales[index], fitted);
    return fitted;
  }

  public double rmsd(int index) {
    return distanceToMean(fitted(index)) / Math.sqrt(mean.numRows);
  }

  public double sumOfSquares() {
    return IntStream.range(0, count())
        .mapToDouble(index -> Math.pow(distanceToMean(fitted(index)), 2))
        .sum();
  }

  public int rounds() {
    return rounds;
  }

  public boolean converged() {
    return converged;
  }

  private void iterate(boolean withScale) {
    double lastSize = 0;
    double lastMove = Double.POSITIVE_INFINITY;
    while (!converged && rounds < MOST_ROUNDS) {
      turnToMean(withScale);
      DMatrixRMaj next = mean.createLike();
      IntStream.range(0, count())
          .forEach(index -> CommonOps_DDRM.addEquals(next, 1.0 / count(), fitted(index)));
      double move = distanceToMean(next);
      double size = Matrices.norm(next);
      // Each round enlarges the mean, by as much as the sum of squares falls, until rounding rules.
      converged = rounds > 0 && (move <= SETTLED * size || (size <= lastSize && move >= lastMove));
      lastSize = size;
      lastMove = move;
      mean = next;
      rounds++;
    }
  }

  private void turnToMean(boolean withScale) {
    turns.clear();
    double scaledSize = 0;
    for (int index = 0; index < count(); index++) {
      DMatrixRMaj cross = products.transposeTimes(centred.get(index), mean);
      turns.add(form.nearest(cross));
      if (withScale) {
        scales[index] = Math.max(0, Matrices.dot(cross, turns.get(index))) / sizes[index];
        scaledSize += scales[index] * scales[index] * sizes[index];
      }
    }
    double factor = withScale ? Math.sqrt(Matrices.sum(sizes) / scaledSize) : 1;
    Arrays.setAll(scales, index -> factor * scales[index]);
  }

  private double distanceToMean(DMatrixRMaj points) {
    DMatrixRMaj difference = mean.createLike();
    Matrices.subtract(points, mean, difference);
    return Matrices.norm(difference);
  }

  private static void check(List<DMatrixRMaj> configurations) {
    if (configurations.size() < 2) {
      throw new BadInputException("a consensus needs two configurations or more");
    }
    DMatrixRMaj first = configurations.get(0);
    for (int index = 0; index < configurations.size(); index++) {
      DMatrixRMaj each = configurations.get(index);
      String name = "configuration " + (index + 1);
      if (each.numRows != first.numRows
          || each.numCols != first.numCols
          || each.getNumElements() == 0) {
        throw new BadInputException(
            name
                + " is "
                + each.numRows
                + "x"
                + each.numCols
                + ", and all must have the shape of the first, with some entries");
      }
      ProcrustesData.checkEntries(name, each);
    }
    double entries =
        (double) configurations.size() * first.numCols * (2.0 * first.numRows + first.numCols);
    HeapLimit.here().require(Double.BYTES * entries, "the consensus");
  }
}
