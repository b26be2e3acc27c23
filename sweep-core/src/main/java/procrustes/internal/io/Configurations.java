package procrustes.internal.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import procrustes.BadInputException;
import procrustes.internal.io.check.FitChecks;
import procrustes.internal.io.infer.RowPairing;
import procrustes.internal.io.pair.PairedTables;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.io.source.Origin;
import procrustes.internal.io.source.ReadKey;
import procrustes.internal.io.table.Frame;
import procrustes.internal.io.table.LabelledMatrix;
import procrustes.internal.io.table.Sheet;
import procrustes.internal.stiefel.ClosedForm;

/**
 * Many sets of the same points, from files, from the frames of a file, or from groups of its rows.
 * Each is read as a B beside the first as A, so options and advice mean what they do for a pair.
 */
public final class Configurations {
  private final ReadOptions options;
  private final Set<String> notices = new LinkedHashSet<>();
  private final List<Frame> frames = new ArrayList<>();
  private final List<LabelledMatrix> tables = new ArrayList<>();

  /**
   * Reads the configurations, and keeps the rows that they all have, in the order of the first.
   *
   * @param group the column that tells the configurations of a long table apart
   * @throws BadInputException if a file is bad, or it is in doubt which rows belong together
   */
  public Configurations(
      List<String> files, Optional<String> group, FileSource source, ReadOptions options) {
    this.options = options;
    for (String file : files) {
      FileRole role = frames.isEmpty() ? FileRole.A : FileRole.B;
      List<Frame> found =
          group.isPresent()
              ? groups(file, group.get(), role, source)
              : MatrixReader.read(file, true, source, options.of(role), notices::add);
      for (Frame frame : found) {
        String name =
            found.size() == 1 && group.isEmpty()
                ? file
                : files.size() == 1 ? frame.name() : file + ":" + frame.name();
        FileOptions own = options.of(frames.isEmpty() ? FileRole.A : FileRole.B);
        frames.add(
            new Frame(
                name,
                frame
                    .sheet()
                    .with(each -> each.with(each.names(), each.labels(), each.gaps(), own))));
      }
    }
    if (frames.size() < 2) {
      throw new BadInputException(
          files.get(0)
              + ": a consensus needs two configurations or more; for a long table, name the column that tells them apart with --group");
    }
    pairRows();
  }

  public List<String> names() {
    return frames.stream().map(Frame::name).toList();
  }

  public List<LabelledMatrix> tables() {
    return tables;
  }

  /** What was skipped or assumed. */
  public Set<String> notices() {
    return notices;
  }

  /** Checks the fit of one configuration, which is not the first, to the first. */
  public Optional<String> warning(int index, ClosedForm.Motions motions) {
    return FitChecks.warning(paired(index), (ofA, ofB) -> 1, false, motions)
        .map(warning -> between(index) + warning);
  }

  private List<Frame> groups(String file, String column, FileRole role, FileSource source) {
    List<String> keys =
        Stream.concat(Stream.of(column), options.of(role).keyColumns().stream()).toList();
    FileOptions keyed =
        options.with(ReadKey.MATCH, role.key() + "=" + String.join(",", keys)).of(role);
    Sheet sheet = MatrixReader.read(file, false, source, keyed, notices::add).get(0).sheet();
    LabelledMatrix.Labels names = sheet.matrix().labels(column);
    Map<String, List<Integer>> rows =
        IntStream.range(0, names.cells().size())
            .boxed()
            .collect(
                Collectors.groupingBy(names.cells()::get, LinkedHashMap::new, Collectors.toList()));
    Sheet rest =
        sheet.with(
            all ->
                all.with(
                    all.names(),
                    all.labels().stream()
                        .filter(labels -> labels.position() != names.position())
                        .toList(),
                    all.gaps(),
                    keyed));
    return rows.entrySet().stream()
        .map(
            each ->
                new Frame(
                    each.getKey(),
                    rest.ofRows(each.getValue().stream().mapToInt(row -> row).toArray())))
        .toList();
  }

  private void pairRows() {
    LabelledMatrix first = paired(1).left();
    List<LabelledMatrix> others = new ArrayList<>();
    List<RowPairing.Pairs> pairs = new ArrayList<>();
    int[] partners = new int[first.rows()];
    for (int index = 1; index < frames.size(); index++) {
      PairedTables pair = paired(index);
      if (!pair.left().shape().equals(first.shape()) || pair.right().columns() != first.columns()) {
        throw new BadInputException(
            between(index)
                + "they are read as "
                + first.shape()
                + " and "
                + pair.right().shape()
                + ", and must have the same columns; pick them with --select");
      }
      others.add(pair.right());
      pairs.add(pair.rows());
      Arrays.stream(pair.rows().left()).forEach(row -> partners[row]++);
    }
    int[] shared =
        IntStream.range(0, partners.length).filter(row -> partners[row] == others.size()).toArray();
    if (shared.length == 0) {
      throw new BadInputException("no row is in all of the configurations");
    }
    tables.add(first.ofRows(shared));
    for (int index = 0; index < others.size(); index++) {
      RowPairing.Pairs rows = pairs.get(index);
      tables.add(
          others
              .get(index)
              .ofRows(
                  Arrays.stream(shared)
                      .map(row -> rows.right()[Arrays.binarySearch(rows.left(), row)])
                      .toArray()));
    }
  }

  private PairedTables paired(int index) {
    try {
      PairedTables pair =
          PairedTables.of(List.of(frames.get(0).sheet(), frames.get(index).sheet()));
      pair.requireValues(row -> true);
      return pair;
    } catch (BadInputException e) {
      throw new BadInputException(between(index) + e.getMessage(), e);
    }
  }

  /** Leads a message about two configurations, unless they are files, which it names itself. */
  private String between(int index) {
    Frame frame = frames.get(index);
    return frame.name().equals(frame.sheet().matrix().origin().name())
        ? ""
        : "configurations "
            + Origin.quote(frames.get(0).name())
            + " and "
            + Origin.quote(frame.name())
            + ": ";
  }
}
