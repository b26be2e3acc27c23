package procrustes.internal.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import procrustes.BadInputException;
import procrustes.internal.io.infer.RowPairing;
import procrustes.internal.io.pair.PairedTables;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.io.source.ReadKey;
import procrustes.internal.io.table.LabelledMatrix;
import procrustes.internal.io.table.Sheet;

/** Reads the files of problems: A and B as a pair, and each file once. */
public final class ProblemReader {
  /**
   * The files whose rows belong together, with the rows in the order of A.
   *
   * @param weights one column
   * @param weightsFollowB whether they belong to B's rows, and not to A's
   * @param whole the files of A and B before their rows were paired
   */
  public record Points(
      LabelledMatrix a,
      Optional<LabelledMatrix> b,
      Optional<LabelledMatrix> weights,
      boolean weightsFollowB,
      PairedTables whole) {
    /** The weight of a row of A with one of B, by their places in the files; NaN if unknown. */
    public ToDoubleBiFunction<Integer, Integer> weight() {
      if (weights.isEmpty()) {
        return (ofA, ofB) -> 1;
      }
      int[] rows = weightsFollowB ? whole.rows().right() : whole.rows().left();
      Map<Integer, Double> byRow = new HashMap<>();
      IntStream.range(0, rows.length)
          .forEach(pair -> byRow.put(rows[pair], weights.get().values().get(pair, 0)));
      return (ofA, ofB) -> byRow.getOrDefault(weightsFollowB ? ofB : ofA, Double.NaN);
    }
  }

  private record FileRequest(String location, FileOptions options) {}

  private final FileSource source;
  private final Consumer<String> notices;
  private final Map<FileRequest, Sheet> sheets = new HashMap<>();

  /** Notices wait until a reading has succeeded, so that a refusal comes alone. */
  private final List<String> waiting = new ArrayList<>();

  private final Set<String> told = new HashSet<>();

  /** The notices say, a line at a time, what was skipped or assumed. */
  public ProblemReader(FileSource source, Consumer<String> notices) {
    this.source = source;
    this.notices = notices;
  }

  /** Reads a file ahead of its use, so that the caller can tell which file a fault is in. */
  public void load(FileRole role, String location, ReadOptions options) {
    sheet(role, location, options);
  }

  /**
   * Reads a file whose rows belong to no other.
   *
   * @throws BadInputException if the file is unreadable, damaged, ambiguous or too large
   */
  public LabelledMatrix single(FileRole role, String location, ReadOptions options) {
    return tell(alone(sheet(role, location, options)));
  }

  /**
   * Reads A with its B and its weights, and pairs their rows.
   *
   * @throws BadInputException as {@link #single} does, or if it is in doubt which rows belong
   *     together
   */
  public Points points(
      String a, Optional<String> b, Optional<String> weights, ReadOptions options) {
    List<Sheet> pair = new ArrayList<>(List.of(sheet(FileRole.A, a, options)));
    b.ifPresent(location -> pair.add(sheet(FileRole.B, location, options)));
    PairedTables whole = PairedTables.of(pair);
    LabelledMatrix left = whole.left();
    LabelledMatrix right = whole.right();
    RowPairing.Pairs rows = whole.rows();
    Optional<LabelledMatrix> given =
        weights.map(location -> asColumn(alone(sheet(FileRole.WEIGHTS, location, options))));
    boolean followsB = given.filter(each -> followsB(left, right, each)).isPresent();
    Optional<LabelledMatrix> column =
        given.map(
            each ->
                followsB
                    ? following(right, rows.right(), each)
                    : following(left, rows.left(), each));
    whole.requireValues(row -> column.isEmpty() || column.get().values().get(row, 0) != 0);
    return tell(
        new Points(
            left.ofRows(rows.left()),
            b.map(location -> right.ofRows(rows.right())),
            column,
            followsB,
            whole));
  }

  private static LabelledMatrix alone(Sheet sheet) {
    PairedTables file = PairedTables.of(List.of(sheet));
    file.requireValues(row -> true);
    return file.left().ofRows(file.rows().left());
  }

  private Sheet sheet(FileRole role, String location, ReadOptions options) {
    return sheets.computeIfAbsent(
        new FileRequest(location, options.of(role)),
        request ->
            MatrixReader.read(location, false, source, request.options(), waiting::add)
                .get(0)
                .sheet());
  }

  /** Weights go with the file whose labels they have. */
  private static boolean followsB(LabelledMatrix a, LabelledMatrix b, LabelledMatrix weights) {
    return a.labels().isEmpty()
        ? !b.labels().isEmpty()
        : RowPairing.sharedNames(b, weights) > RowPairing.sharedNames(a, weights);
  }

  private static LabelledMatrix following(
      LabelledMatrix leader, int[] rows, LabelledMatrix weights) {
    // Rows that were left out need no weight, where labels show which those are.
    if (weights.rows() < leader.rows() && RowPairing.sharedNames(leader, weights) > 0) {
      return weights.ofRows(RowPairing.of(leader.ofRows(rows), weights).right());
    }
    return weights.ofRows(RowPairing.of(leader, weights).right()).ofRows(rows);
  }

  private static LabelledMatrix asColumn(LabelledMatrix weights) {
    if (weights.columns() == 1) {
      return weights;
    }
    if (weights.rows() > 1) {
      String last = weights.names().isEmpty() ? null : weights.names().get(weights.columns() - 1);
      String column =
          last != null && !last.isBlank() && !last.contains(",")
              ? last
              : String.valueOf(weights.columns() + weights.labels().size());
      throw weights
          .origin()
          .error(
              ("the weights must be one column, not " + weights.columns() + "; to take the last, ")
                  + weights.options().advice(ReadKey.SELECT, column));
    }
    return weights.transposed();
  }

  private <T> T tell(T result) {
    waiting.stream().filter(told::add).forEach(notices);
    waiting.clear();
    return result;
  }
}
