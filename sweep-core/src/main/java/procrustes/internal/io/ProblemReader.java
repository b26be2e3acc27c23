package procrustes.internal.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.BadInputException;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.io.source.ReadKey;
import procrustes.internal.io.table.LabelledMatrix;
import procrustes.internal.io.table.RowPairing;
import procrustes.internal.io.table.Sheet;
import procrustes.internal.io.table.TableEvidence;

/** Reads the files of problems: A and B as a pair, and each file once. */
public final class ProblemReader {
  /**
   * The files whose rows belong together, with the rows in the order of A.
   *
   * @param weights one column
   */
  public record Points(
      LabelledMatrix a, Optional<LabelledMatrix> b, Optional<LabelledMatrix> weights) {}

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
    return tell(TableEvidence.settle(sheet(role, location, options)));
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
    List<LabelledMatrix> settled = TableEvidence.settle(pair);
    LabelledMatrix left = settled.get(0);
    LabelledMatrix right = settled.get(settled.size() - 1);
    int[] all = IntStream.range(0, left.rows()).toArray();
    RowPairing.Pairs rows =
        b.isPresent() ? RowPairing.of(left, right) : new RowPairing.Pairs(all, all);
    noteColumnOrder(left, right);

    Optional<LabelledMatrix> column =
        weights.map(
            location -> asColumn(TableEvidence.settle(sheet(FileRole.WEIGHTS, location, options))));
    return tell(
        new Points(
            left.ofRows(rows.left()),
            b.map(location -> right.ofRows(rows.right())),
            column.map(
                each ->
                    followsB(left, right, each)
                        ? following(right, rows.right(), each)
                        : following(left, rows.left(), each))));
  }

  private Sheet sheet(FileRole role, String location, ReadOptions options) {
    return sheets.computeIfAbsent(
        new FileRequest(location, options.of(role)),
        request -> MatrixReader.read(location, source, request.options(), waiting::add));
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
    DMatrixRMaj column =
        CommonOps_DDRM.transpose(
            MatrixFiles.dense(weights.values(), weights.origin().name()), null);
    List<LabelledMatrix.Labels> labels =
        weights.names().isEmpty()
            ? List.of()
            : List.of(new LabelledMatrix.Labels(0, "", weights.names()));
    return new LabelledMatrix(
        column, List.of(), labels, List.of(), weights.options(), weights.origin());
  }

  /** X would absorb the order, and a swap of two columns turns a rotation into a reflection. */
  private static void noteColumnOrder(LabelledMatrix a, LabelledMatrix b) {
    if (!a.names().equals(b.names())
        && Set.copyOf(a.names()).equals(Set.copyOf(b.names()))
        && a.names().stream().noneMatch(name -> name.isBlank() || name.contains(","))) {
      b.origin()
          .notice(
              "the columns have A's names in another order, and are read as they stand; to reorder them, "
                  + b.options().advice(ReadKey.SELECT, String.join(",", a.names())));
    }
  }

  private <T> T tell(T result) {
    waiting.stream().filter(told::add).forEach(notices);
    waiting.clear();
    return result;
  }
}
