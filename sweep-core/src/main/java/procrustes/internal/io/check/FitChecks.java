package procrustes.internal.io.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.io.infer.Coordinates;
import procrustes.internal.io.infer.RowPairing;
import procrustes.internal.io.pair.PairedTables;
import procrustes.internal.io.source.ReadKey;
import procrustes.internal.io.table.LabelledMatrix;
import procrustes.internal.linalg.random.Shuffles;
import procrustes.internal.stiefel.ClassicalFit;
import procrustes.internal.stiefel.ClosedForm;
import procrustes.internal.stiefel.Orientation;
import procrustes.internal.stiefel.Submatrix;

/** Tries other ways to read a pair of tables, and warns if one of them fits far better. */
public final class FitChecks {
  /** Beyond this, one decomposition takes too long for a check. */
  private static final int MOST_COLUMNS = 500;

  private static final double LEAST_RATIO = 4;
  private static final long VERY_WIDE = 8;
  private static final int MOST_CHANGES = 4;
  private static final int SHUFFLES = 199;

  private final PairedTables tables;
  private final LabelledMatrix left;
  private final LabelledMatrix right;
  private final ClosedForm.Motions motions;

  /** The searches allow reflections, so that a mirror image hides no other fault. */
  private final ClosedForm form;

  /** A better way to read the tables, in words and with its fit. */
  private record Proposal(String warning, ClassicalFit fit) {}

  private FitChecks(PairedTables tables, ClosedForm.Motions motions) {
    this.tables = tables;
    this.motions = motions;
    left = tables.left();
    right = tables.right();
    form = new ClosedForm(new ClosedForm.Motions(motions.translation(), motions.scale(), true));
  }

  /**
   * Checks the fit of A to B.
   *
   * @param weight that of a row of A with one of B, or NaN if it is unknown
   * @param padded whether the narrower table gets columns of zeros
   */
  public static Optional<String> warning(
      PairedTables tables,
      ToDoubleBiFunction<Integer, Integer> weight,
      boolean padded,
      ClosedForm.Motions motions) {
    if (!(tables.left().values() instanceof DMatrixRMaj a
        && tables.right().values() instanceof DMatrixRMaj b)) {
      return Optional.empty();
    }
    FitChecks checks = new FitChecks(tables, motions);
    int width = Math.max(a.numCols, b.numCols);
    // The transpose of a very wide table is the likeliest reading, and by far the cheapest to fit.
    if (width > Math.min(MOST_COLUMNS, VERY_WIDE * a.numRows)) {
      Optional<String> transposed = checks.transposed(Optional.empty()).map(Proposal::warning);
      if (transposed.isPresent() || width > MOST_COLUMNS) {
        return transposed;
      }
    }
    RowPairing.Pairs rows = tables.rows();
    double[] weights =
        IntStream.range(0, rows.left().length)
            .mapToDouble(pair -> weight.applyAsDouble(rows.left()[pair], rows.right()[pair]))
            .toArray();
    int[] counted = IntStream.range(0, weights.length).filter(pair -> weights[pair] > 0).toArray();
    Candidate asRead =
        new Candidate(
            Submatrix.of(a).ofRows(rows.left()).ofRows(counted).padded(width),
            Submatrix.of(b).ofRows(rows.right()).ofRows(counted).padded(width),
            Arrays.stream(weights).filter(each -> each > 0).toArray(),
            checks.form);
    if (a.numCols != b.numCols && !padded) {
      return checks
          .widerA(asRead)
          .or(() -> asRead.rows() < 2 * width ? Optional.empty() : checks.chance(asRead));
    }
    return Stream.concat(
            checks.transposed(Optional.of(asRead)).stream(),
            checks.changes(asRead, weight).stream())
        .min(Comparator.comparingDouble(each -> each.fit.misfit() / each.fit.freedom()))
        .map(Proposal::warning)
        .or(() -> checks.chance(asRead));
  }

  /** Another pairing, then fewer columns and rows, then a mirror image. */
  private Optional<Proposal> changes(
      Candidate asRead, ToDoubleBiFunction<Integer, Integer> weight) {
    Advice advice = new Advice(tables);
    Candidate start = inOrderOfNames(asRead);
    Optional<OtherPairings.Repairing> pairing = new OtherPairings(tables, start, weight).best();
    pairing.ifPresent(
        found -> {
          advice.cause("the rows fit far better when they are paired by " + found.by());
          advice.option(found.typed());
        });
    Candidate paired = pairing.map(found -> found.lead().candidate()).orElse(start);
    Candidate trimmed = trimmed(paired);
    advice.strayColumns(paired.a, trimmed.a);
    advice.strayRows(paired, trimmed);
    // Without a selection, B's columns stay in the order of its file.
    boolean reordered = !Arrays.equals(start.b.columns(), asRead.b.columns());
    Candidate inFileOrder =
        reordered && trimmed.width() == paired.width()
            ? trimmed.with(trimmed.a, trimmed.b.ofColumns(ascending(trimmed.b)), trimmed.weights)
            : trimmed;
    Candidate best = unmirrored(inFileOrder, advice);
    boolean losesKey = paired.width() < start.width() && !left.options().selection().isEmpty();
    if (trimmed.width() < paired.width()
        || losesKey
        || !Arrays.equals(best.b.columns(), inFileOrder.b.columns())) {
      advice.select(best.a, best.b);
    }
    return advice.isEmpty() || !best.fitsWell()
        ? Optional.empty()
        : Optional.of(proposal(advice, best));
  }

  private Candidate trimmed(Candidate start) {
    Candidate current = start;
    for (int change = 0; change < MOST_CHANGES; change++) {
      Candidate before = current;
      Optional<Candidate.Improvement> columns =
          canSelect() ? StrayColumns.byMisfit(before) : Optional.empty();
      Optional<Candidate> better =
          Candidate.Improvement.best(
                  Stream.concat(columns.stream(), StrayRows.find(before).stream()))
              .map(Candidate.Improvement::candidate)
              .or(
                  () ->
                      canSelect()
                          ? StrayColumns.byStructure(before, new Coordinates(left.names()).first())
                          : Optional.empty());
      if (better.isEmpty()) {
        break;
      }
      current = better.get();
    }
    return current;
  }

  /** Where only rotations are allowed and a reflection fits far better, swaps two columns of B. */
  private Candidate unmirrored(Candidate free, Advice advice) {
    DMatrixRMaj x = free.fit.x();
    if (motions.reflection() || Orientation.of(x) > 0) {
      return free;
    }
    Candidate turned = free.under(motions);
    if (Significance.ofRival(turned.fit, free.fit, LEAST_RATIO) < Significance.ENOUGH) {
      return turned;
    }
    boolean swappable = canSelect() && x.numCols > 1;
    advice.cause(
        "only a reflection fits, so one set is a mirror image"
            + (swappable ? " or has two columns swapped" : ""));
    if (!swappable) {
      return free;
    }
    // The likeliest swap is the one that leaves the smallest turn.
    int[] swap =
        IntStream.range(0, x.numCols)
            .boxed()
            .flatMap(i -> IntStream.range(0, i).mapToObj(j -> new int[] {i, j}))
            .max(
                Comparator.comparingDouble(
                    at ->
                        x.get(at[0], at[1])
                            + x.get(at[1], at[0])
                            - x.get(at[0], at[0])
                            - x.get(at[1], at[1])))
            .orElseThrow();
    int[] order =
        IntStream.range(0, x.numCols)
            .map(at -> at == swap[0] ? swap[1] : at == swap[1] ? swap[0] : at)
            .toArray();
    return free.with(free.a, free.b.ofColumns(order), free.weights);
  }

  /** With fewer rows than columns almost anything fits, so there a close transpose is enough. */
  private Optional<Proposal> transposed(Optional<Candidate> asRead) {
    int rows = left.rows();
    if (rows < 2
        || rows > Math.min(2L * left.columns(), MOST_COLUMNS)
        || !left.shape().equals(right.shape())
        || !canSelect()
        || !left.missing().isEmpty()
        || !right.missing().isEmpty()) {
      return Optional.empty();
    }
    LabelledMatrix a = left.transposed();
    LabelledMatrix b = right.transposed();
    RowPairing.Pairs pairs = RowPairing.byKeysOrPosition(a, b);
    Candidate turned =
        new Candidate(
            Submatrix.of((DMatrixRMaj) a.values()).ofRows(pairs.left()),
            Submatrix.of((DMatrixRMaj) b.values()).ofRows(pairs.right()),
            DoubleStream.generate(() -> 1).limit(pairs.left().length).toArray(),
            form);
    ClassicalFit fit = turned.fit;
    boolean better =
        asRead
            .filter(each -> Significance.ofRival(each.fit, fit, LEAST_RATIO) > Significance.ENOUGH)
            .isPresent();
    // Where the sets lie alike, their transposes do too.
    boolean turns = CommonOps_DDRM.trace(fit.x()) < rows - 0.1;
    boolean close =
        rows < left.columns()
            && Significance.evidence(
                    fit.spread(), fit.freedom(), fit.misfit(), fit.freedom(), 4 * LEAST_RATIO)
                > Significance.ENOUGH;
    if (!turned.fitsWell() || !(better || (turns && close))) {
      return Optional.empty();
    }
    Advice advice = new Advice(tables);
    advice.cause("the points seem to be the columns, and not the rows");
    advice.option(left.options().typedForPair(ReadKey.TRANSPOSE, "yes", "yes"));
    return Optional.of(proposal(advice, turned.under(motions)));
  }

  private Optional<String> widerA(Candidate padded) {
    return StrayColumns.ofWider(padded, right.columns(), new Coordinates(left.names()).first())
        .filter(part -> !left.options().transposed())
        .map(
            part -> {
              Advice advice = new Advice(tables);
              advice.strayColumns(padded.a, part.a);
              advice.select(part.a, part.b);
              return proposal(advice, part.under(motions)).warning;
            });
  }

  /** A permutation test, with as many shuffles as are affordable: large tables need few. */
  private Optional<String> chance(Candidate asRead) {
    if (asRead.rows() < 4 || !Double.isFinite(asRead.fit.unexplained()) || asRead.fitsWell()) {
      return Optional.empty();
    }
    Shuffles shuffles = new Shuffles(1, asRead.rows());
    double least = Double.POSITIVE_INFINITY;
    for (int count = 0; count < Math.max(1, Math.min(SHUFFLES, asRead.affordable())); count++) {
      least =
          Math.min(
              least,
              asRead.with(asRead.a, asRead.b.ofRows(shuffles.next()), asRead.weights).fit.misfit());
    }
    if (asRead.fit.misfit() < 0.98 * least) {
      return Optional.empty();
    }
    Advice words = new Advice(tables);
    words.cause("the fit is hardly better than that of shuffled rows");
    boolean free = motions.translation() && motions.scale();
    return Optional.of(
        words.sentence(
            !free && asRead.under(new ClosedForm.Motions(true, true, true)).fitsWell()
                ? "The shapes agree, but not their places or sizes, which only a translation and a scale can fit."
                : "Check that the rows belong together, and that every column is a coordinate."));
  }

  /** X absorbs the order of B's columns, but a column can be left out of both only by its name. */
  private Candidate inOrderOfNames(Candidate asRead) {
    int[] order =
        left.names().stream()
            .mapToInt(right.names()::indexOf)
            .filter(place -> place >= 0)
            .distinct()
            .toArray();
    boolean reordered = order.length == asRead.width() && !Arrays.equals(order, asRead.b.columns());
    return reordered ? asRead.with(asRead.a, asRead.b.ofColumns(order), asRead.weights) : asRead;
  }

  /** Whether the columns of the matrices are those that the option {@code select} picks among. */
  private boolean canSelect() {
    return left.columns() == right.columns()
        && !left.options().transposed()
        && !right.options().transposed();
  }

  private static int[] ascending(Submatrix part) {
    return Candidate.descending(
        Arrays.stream(part.columns()).mapToDouble(column -> -column).toArray());
  }

  private static Proposal proposal(Advice advice, Candidate candidate) {
    return new Proposal(
        advice.sentence("The RMSD would be " + Advice.number(candidate.fit.rmsd())), candidate.fit);
  }
}
