package procrustes.internal.io.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import procrustes.internal.io.pair.PairedTables;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.io.source.Origin;
import procrustes.internal.io.table.Sheet;
import procrustes.internal.linalg.random.Draws;
import procrustes.internal.linalg.random.Shuffles;
import procrustes.internal.stiefel.ClosedForm;
import procrustes.internal.stiefel.Orientation;
import procrustes.internal.stiefel.Submatrix;

/** How often the checks speak, on random pairs of 2 to 10 columns and 5 to 500 rows. */
class SeededPairsIT {
  enum Flaw {
    UNRELATED_COLUMN,
    COPIED_COLUMN,
    STRAY_ROWS,
    SHUFFLED_ROWS,
    MIRROR,
    TRANSPOSED
  }

  /** Small tables are the hard ones, so the logarithm of the rows is uniform. */
  private static final class RandomPair {
    final Random random;
    final int rows;
    final int columns;
    final ClosedForm.Motions motions;
    DMatrixRMaj a;
    DMatrixRMaj b;

    RandomPair(int seed, double mostNoise, boolean rotation) {
      Draws draws = new Draws(seed, Draws.Purpose.PROBE);
      random = new Random((long) (draws.uniform() * Long.MAX_VALUE));
      rows = (int) (5 * Math.pow(100, random.nextDouble()));
      columns = 2 + random.nextInt(9);
      motions =
          new ClosedForm.Motions(
              random.nextInt(4) > 0, random.nextBoolean(), !rotation && random.nextBoolean());
      a = draws.gaussian(rows, columns);
      if (random.nextBoolean()) {
        CommonOps_DDRM.multCols(a, random.doubles(columns, 0.5, 1.4).toArray());
      }
      DMatrixRMaj turn = draws.orthonormal(columns, columns);
      if (!motions.reflection() && Orientation.of(turn) < 0) {
        CommonOps_DDRM.scaleCol(-1, turn, 0);
      }
      b = CommonOps_DDRM.mult(a, turn, null);
      CommonOps_DDRM.addEquals(b, mostNoise * random.nextDouble(), draws.gaussian(rows, columns));
      CommonOps_DDRM.scale(motions.scale() ? random.nextDouble(0.5, 2) : 1, b);
      CommonOps_DDRM.add(b, motions.translation() ? 3 * random.nextGaussian() : 0);
    }

    void spoil(Flaw flaw) {
      switch (flaw) {
        case UNRELATED_COLUMN, COPIED_COLUMN -> {
          double size = Math.pow(30, random.nextDouble());
          DMatrixRMaj column = new DMatrixRMaj(random.doubles(rows, 0, 3 * size).toArray());
          a = CommonOps_DDRM.concatColumnsMulti(a, column);
          b =
              CommonOps_DDRM.concatColumnsMulti(
                  b,
                  flaw == Flaw.COPIED_COLUMN
                      ? column
                      : new DMatrixRMaj(random.doubles(rows, 0, 3 * size).toArray()));
        }
        case STRAY_ROWS -> {
          for (int row :
              random.ints(1 + random.nextInt(Math.min(3, rows / 5)), 0, rows).toArray()) {
            IntStream.range(0, columns)
                .forEach(column -> b.add(row, column, 3 * random.nextGaussian()));
          }
        }
        case SHUFFLED_ROWS ->
            b = Submatrix.of(b).ofRows(new Shuffles(random.nextLong(), rows).next()).copy();
        case MIRROR -> CommonOps_DDRM.scaleCol(-1, b, random.nextInt(columns));
        case TRANSPOSED -> {
          CommonOps_DDRM.transpose(a);
          CommonOps_DDRM.transpose(b);
        }
      }
    }

    boolean isWarnedOf() {
      Origin origin = new Origin("file", notice -> {});
      List<Sheet> sheets =
          List.of(
              Sheet.of(a, new FileOptions(FileRole.A, Map.of(), false), origin),
              Sheet.of(b, new FileOptions(FileRole.B, Map.of(), false), origin));
      return FitChecks.warning(PairedTables.of(sheets), (ofA, ofB) -> 1, false, motions)
          .isPresent();
    }

    double rmsd() {
      double[] ones = DoubleStream.generate(() -> 1).limit(a.numRows).toArray();
      return new ClosedForm(motions).fit(Submatrix.of(a), Submatrix.of(b), ones).rmsd();
    }
  }

  @Test
  void pairsThatAreReadRightlySeldomGetAWarning() {
    List<Integer> warned =
        IntStream.range(0, 1000)
            .filter(seed -> new RandomPair(seed, 0.3, false).isWarnedOf())
            .boxed()
            .toList();

    assertThat(warned).hasSizeLessThanOrEqualTo(20);
  }

  @ParameterizedTest
  @EnumSource
  void aFaultSeldomPassesInSilence(Flaw flaw) {
    List<String> silent = new ArrayList<>();
    for (int seed = 0; seed < 100; seed++) {
      RandomPair pair = new RandomPair(seed, 0.05, flaw == Flaw.MIRROR);
      double right = pair.rmsd();
      pair.spoil(flaw);
      if (!pair.isWarnedOf() && Math.abs(pair.rmsd() - right) > 1e-6 * right) {
        silent.add(seed + ": " + pair.rows + "x" + pair.columns + ", " + pair.motions);
      }
    }

    assertThat(silent).hasSizeLessThanOrEqualTo(5);
  }
}
