package procrustes.internal.io.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.stiefel.Submatrix;

/** Looks for columns, such as ids, times or masses, that do not turn with the others. */
final class StrayColumns {
  private static final double LEAST_RATIO = 4;

  /** Heights may be noisier than eastings, so a column that nearly fits has to stand out more. */
  private static final double LEAST_RATIO_IF_NEAR = 16;

  /**
   * A column nearly fits if it misses by less than this share of its spread, and of the others'.
   */
  private static final double LEAST_MISFIT = 0.1;

  /** Up to these widths, every subset of the columns is tried, and every run of neighbours. */
  private static final int FEW = 8;

  private static final int SEVERAL = 24;
  private static final int SAMPLE_ROWS = 500;

  /** Columns turn into each other where X has an entry above this. */
  private static final double MIXED = 0.1;

  /** A fit that leaves so little unexplained has no need of further columns. */
  private static final double CLOSE = 0.01;

  private StrayColumns() {}

  /** The columns without which the rest fit far better. */
  static Optional<Candidate.Improvement> byMisfit(Candidate all) {
    List<int[]> choices = choices(all);
    if (choices.isEmpty()) {
      return Optional.empty();
    }
    Candidate sample = sample(all);
    return Candidate.Improvement.best(
            choices.stream().map(kept -> lead(sample, kept, choices.size())))
        .map(lead -> lead(all, places(lead.candidate().a, all.a), choices.size()));
  }

  /**
   * The columns that turn among themselves while others stand apart. X carries a copied column
   * along at no cost, so the misfit does not show it.
   *
   * @param axes the columns of A that its header names as axes
   */
  static Optional<Candidate> byStructure(Candidate all, int[] axes) {
    int width = all.width();
    int[] changed = IntStream.range(0, width).filter(column -> !isCopy(all, column)).toArray();
    if (1 < changed.length && changed.length < width && all.fit.misfit() > all.fit.rounding()) {
      return Optional.of(all.ofColumns(changed));
    }
    // A turn about the vertical leaves one column of three apart too.
    if (width < 4) {
      return Optional.empty();
    }
    int[] named = places(new Submatrix(all.a.values(), all.a.rows(), axes), all.a);
    int[] group = named.length > 1 ? mixedWith(all, named, 2 * MIXED) : firstGroup(all);
    boolean likeAxes =
        named.length > 1
            ? group.length == named.length
            : group.length == 3 || group.length >= width - 2;
    return likeAxes && group.length < width ? Optional.of(all.ofColumns(group)) : Optional.empty();
  }

  /**
   * Where A is the wider: its named axes, or as many columns as B has if they alone fit closely.
   */
  static Optional<Candidate> ofWider(Candidate padded, int width, int[] axes) {
    if (axes.length == width && width > 2) {
      return Optional.of(
          padded.with(padded.a.ofColumns(axes), padded.b.padded(width), padded.weights));
    }
    if (padded.width() > SEVERAL || width < 2) {
      return Optional.empty();
    }
    Candidate sample = sample(padded);
    Submatrix b = sample.b.padded(width);
    return subsets(padded.width())
        .filter(kept -> kept.length == width)
        .map(kept -> sample.with(sample.a.ofColumns(kept), b, sample.weights))
        .min(Comparator.comparingDouble(each -> each.fit.misfit()))
        .filter(best -> best.fit.unexplained() < CLOSE)
        .map(
            best ->
                padded.with(
                    padded.a.ofColumns(places(best.a, padded.a)),
                    padded.b.padded(width),
                    padded.weights));
  }

  /** Where the columns of a part stand in the whole, as far as it has them. */
  private static int[] places(Submatrix part, Submatrix whole) {
    return IntStream.range(0, whole.width())
        .filter(
            place ->
                Arrays.stream(part.columns()).anyMatch(column -> column == whole.columns()[place]))
        .toArray();
  }

  private static Candidate sample(Candidate all) {
    int rows = Math.max(SAMPLE_ROWS, 4 * all.width());
    return all.rows() <= rows
        ? all
        : all.ofRows(
            IntStream.range(0, rows).map(row -> (int) ((long) row * all.rows() / rows)).toArray());
  }

  private static Candidate.Improvement lead(Candidate all, int[] kept, int choices) {
    Candidate part = all.ofColumns(kept);
    double spread = Math.min(part.fit.spread(), all.fit.spread() - part.fit.spread());
    boolean near = all.fit.misfit() - part.fit.misfit() < LEAST_MISFIT * spread;
    if (near && kept.length < all.width() - 1) {
      // Several that nearly fit turn among themselves, as a quaternion does beside a position.
      return new Candidate.Improvement(part, 0);
    }
    double evidence =
        Significance.ofPart(all.fit, part.fit, near ? LEAST_RATIO_IF_NEAR : LEAST_RATIO);
    return new Candidate.Improvement(
        part,
        all.fit.misfit() > all.fit.rounding() && part.fitsWell()
            ? evidence - Math.log(choices)
            : 0);
  }

  /** The sets of columns to keep. In a wide table, the misfit itself has to point at a column. */
  private static List<int[]> choices(Candidate all) {
    int width = all.width();
    double[] misfits = all.fit.misfits();
    int[] worst = Candidate.descending(misfits);
    Stream<int[]> withoutWorst =
        IntStream.rangeClosed(1, Math.min(FEW, width / 2))
            .filter(
                count -> width > FEW && misfits[worst[count - 1]] > 2 * misfits[worst[width / 2]])
            .mapToObj(count -> Candidate.others(width, Arrays.copyOf(worst, count)));
    return Stream.concat(subsets(width), withoutWorst)
        .filter(kept -> 1 < kept.length && kept.length < width)
        .toList();
  }

  private static Stream<int[]> subsets(int width) {
    if (width <= FEW) {
      return IntStream.range(1, 1 << width)
          .mapToObj(bits -> BitSet.valueOf(new long[] {bits}).stream().toArray());
    }
    return IntStream.range(0, width <= SEVERAL ? width : 0)
        .boxed()
        .flatMap(
            first ->
                Stream.concat(
                    Stream.of(Candidate.others(width, first)),
                    IntStream.range(first, width)
                        .mapToObj(last -> IntStream.rangeClosed(first, last).toArray())));
  }

  private static boolean isCopy(Candidate all, int column) {
    return IntStream.range(0, all.rows())
            .allMatch(row -> all.a.get(row, column) == all.b.get(row, column))
        && IntStream.range(0, all.rows())
            .anyMatch(row -> all.a.get(row, column) != all.a.get(0, column));
  }

  /** The leftmost columns that turn into each other, or all if none do. */
  private static int[] firstGroup(Candidate all) {
    return IntStream.range(0, all.width())
        .mapToObj(column -> mixedWith(all, new int[] {column}, MIXED))
        .filter(group -> group.length > 1)
        .findFirst()
        .orElse(Candidate.others(all.width()));
  }

  /** These columns, and all that X mixes with them, directly or through others. */
  private static int[] mixedWith(Candidate all, int[] columns, double least) {
    DMatrixRMaj x = all.fit.x();
    int[] more =
        IntStream.range(0, all.width())
            .filter(
                other ->
                    Arrays.stream(columns)
                        .anyMatch(
                            column ->
                                column == other
                                    || Math.max(
                                            Math.abs(x.get(column, other)),
                                            Math.abs(x.get(other, column)))
                                        > least))
            .toArray();
    return more.length == columns.length ? more : mixedWith(all, more, least);
  }
}
