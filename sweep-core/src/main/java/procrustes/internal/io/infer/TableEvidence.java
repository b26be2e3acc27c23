package procrustes.internal.io.infer;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import procrustes.BadInputException;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.io.source.Origin;
import procrustes.internal.io.source.ReadKey;
import procrustes.internal.io.table.ColumnSelection;
import procrustes.internal.io.table.LabelledMatrix;
import procrustes.internal.io.table.Row;
import procrustes.internal.io.table.Sheet;

/**
 * The one place that decides what the form of a table leaves open: whether a marked row is a
 * comment, a first row of numbers a header, or a column of numbers a column of labels. Strong
 * evidence decides, with a notice; middling evidence becomes a question that names the option.
 */
public final class TableEvidence {
  /** The weight of clues from which there is a notice, a question, and a decision. */
  static final int FAINT = 2;

  static final int DOUBT = 3;
  static final int SURE = 5;

  /** The share of decimals at which integers stand out. Spreadsheets write 2.0 as 2. */
  static final double MOSTLY = 0.6;

  /** Fewer rows than this show too little of the data to tell what differs from it. */
  private static final int FEWEST_ROWS = 4;

  private enum Finding {
    DATA,
    PROBABLY_DATA,
    IN_DOUBT,
    NOT_DATA
  }

  /** A doubt about one file, with the option's value for "it is no data" and for "it is". */
  private record OpenChoice(
      LabelledMatrix file, String doubt, ReadKey key, String skip, String keep) {}

  private final List<OpenChoice> questions = new ArrayList<>();

  private TableEvidence() {}

  /** Settles one file, or two whose rows belong together and so bear on each other. */
  public static List<LabelledMatrix> settle(List<Sheet> sheets) {
    TableEvidence evidence = new TableEvidence();
    List<Sheet> rows = evidence.each(sheets, evidence::comments);
    List<Sheet> headed = evidence.each(rows, evidence::header);
    return evidence.each(headed, evidence::columns);
  }

  /** Takes one step for each sheet, and then asks about both at once. */
  private <T> List<T> each(List<Sheet> sheets, BiFunction<Sheet, Optional<Sheet>, T> step) {
    List<T> results = new ArrayList<>();
    for (int index = 0; index < sheets.size(); index++) {
      Optional<Sheet> partner =
          sheets.size() == 2 ? Optional.of(sheets.get(1 - index)) : Optional.empty();
      results.add(step.apply(sheets.get(index), partner));
    }
    if (!questions.isEmpty()) {
      throw ask();
    }
    return results;
  }

  private static Finding weigh(Set<Clue> clues, boolean mayDecide) {
    int weight = Clue.weight(clues);
    boolean shared = clues.contains(Clue.SAME_ROW_IN_PARTNER) && weight >= SURE;
    if (weight < DOUBT || !(Clue.setApart(clues) || shared)) {
      return weight < FAINT ? Finding.DATA : Finding.PROBABLY_DATA;
    }
    return weight >= SURE && mayDecide && Clue.setApart(clues)
        ? Finding.NOT_DATA
        : Finding.IN_DOUBT;
  }

  /** The marked rows are what gives both files the same length; failing that, words are rows. */
  private Sheet comments(Sheet sheet, Optional<Sheet> partner) {
    Map<Integer, Long> marked = sheet.marked().lines();
    if (marked.isEmpty()) {
      return sheet;
    }
    LabelledMatrix file = sheet.matrix();
    int rows = likelyRows(sheet);
    boolean asRows = partner.filter(other -> likelyRows(other) == rows).isPresent();
    boolean asComments =
        partner
            .filter(
                other -> likelyRows(other) - other.marked().lines().size() == rows - marked.size())
            .isPresent();
    long line = marked.values().iterator().next();
    String lines = Origin.count(marked.size(), "line") + " starting with # or %";
    if (asComments && !asRows) {
      file.origin().notice(line, "skipped " + lines + ", as comments");
      return sheet.withoutMarkedRows();
    }
    boolean besideWords = partner.filter(other -> other.marked().amongWords()).isPresent();
    if (sheet.marked().amongWords() || (asRows && (besideWords || !asComments))) {
      String remedy = file.options().advice(ReadKey.COMMENTS, "yes");
      file.origin().notice(line, "read " + lines + " as data; for comments, " + remedy);
    } else {
      String doubt =
          file.origin().at(line)
              + ": a line that starts with # or % may be a comment, or a row with such a label";
      questions.add(new OpenChoice(file, doubt, ReadKey.COMMENTS, "yes", "no"));
    }
    return sheet;
  }

  private static int likelyRows(Sheet sheet) {
    Finding top = weigh(HeaderClues.of(sheet), true);
    return sheet.matrix().rows() - (top == Finding.NOT_DATA || top == Finding.IN_DOUBT ? 1 : 0);
  }

  private Sheet header(Sheet sheet, Optional<Sheet> partner) {
    if (sheet.unlessNames().isPresent() && !HeaderClues.areNames(sheet)) {
      throw sheet.unlessNames().get();
    }
    if (sheet.top().isEmpty()) {
      return sheet;
    }
    Row top = sheet.top().get();
    LabelledMatrix file = sheet.matrix();
    Set<Clue> clues =
        partner.map(other -> HeaderClues.of(sheet, other)).orElseGet(() -> HeaderClues.of(sheet));
    // Two small numbers, or any row in a file that is too long, are a point too easily.
    boolean telling =
        (file.columns() > 2
                || clues.contains(Clue.FAR_FROM_THE_DATA)
                || clues.contains(Clue.NAMED_AS_LABELS))
            && Clue.weight(HeaderClues.of(sheet)) > DOUBT;
    switch (weigh(clues, telling && file.rows() >= FEWEST_ROWS)) {
      case NOT_DATA -> {
        String remedy = file.options().advice(ReadKey.HEADER, "no");
        file.origin()
            .notice(
                top.number(), "skipped the header " + top.quoted() + "; if it is a row, " + remedy);
        return sheet.withHeader();
      }
      case IN_DOUBT -> {
        String doubt =
            file.origin().at(top.number()) + ": " + top.quoted() + " may be a header or a row";
        questions.add(new OpenChoice(file, doubt, ReadKey.HEADER, "yes", "no"));
      }
      case PROBABLY_DATA -> {
        if (Clue.setApart(clues)
            || clues.contains(Clue.COUNTS_FROM_THE_START)
            || clues.contains(Clue.SAME_ROW_IN_PARTNER)) {
          String remedy = file.options().advice(ReadKey.HEADER, "yes");
          file.origin()
              .notice(
                  top.number(), "read " + top.quoted() + " as a row; if it is a header, " + remedy);
        }
      }
      case DATA -> {}
    }
    return sheet;
  }

  private LabelledMatrix columns(Sheet sheet, Optional<Sheet> partner) {
    partner.ifPresent(other -> LabelsForAll.question(sheet.matrix(), other.matrix()));
    Map<Integer, Set<Clue>> suspects =
        partner.map(other -> ColumnClues.of(sheet, other)).orElseGet(() -> ColumnClues.of(sheet));
    Map<Finding, SortedSet<Integer>> findings = new EnumMap<>(Finding.class);
    suspects.forEach(
        (column, clues) ->
            findings
                .computeIfAbsent(
                    weigh(clues, mayDecide(sheet, column, clues)), absent -> new TreeSet<>())
                .add(column));
    Set<Integer> ids = findings.getOrDefault(Finding.NOT_DATA, new TreeSet<>());
    if (ids.size() == sheet.matrix().columns()) {
      return sheet.matrix();
    }
    ids.forEach(id -> tell(sheet, new TreeSet<>(Set.of(id)), Finding.NOT_DATA, ids));
    findings.remove(Finding.NOT_DATA);
    findings.forEach((finding, columns) -> tell(sheet, columns, finding, ids));
    return sheet.withLabels(ids);
  }

  /** Without a name, only a count of the rows is sure: 0, 10, 20 may as well be a grid. */
  private static boolean mayDecide(Sheet sheet, int column, Set<Clue> clues) {
    boolean supported = clues.contains(Clue.PARTNER_AGREES) || clues.contains(Clue.NOT_IN_HEADER);
    return clues.contains(Clue.NAMED_AS_LABELS)
        || (clues.contains(Clue.COUNTS_FROM_THE_START)
            && supported
            && sheet.matrix().rows() > FEWEST_ROWS
            && !sheet.columns().get(column).cells().isEmpty());
  }

  /** Columns in doubt are told together, since a selection settles every column at once. */
  private void tell(Sheet sheet, SortedSet<Integer> columns, Finding finding, Set<Integer> ids) {
    LabelledMatrix file = sheet.matrix();
    String subject = subject(sheet, columns);
    boolean first = sheet.columns().get(columns.last()).position() == 0 && columns.containsAll(ids);
    ReadKey key = first ? ReadKey.ROW_LABELS : ReadKey.SELECT;
    String skip =
        first ? "yes" : selection(sheet, other -> !columns.contains(other) && !ids.contains(other));
    String keep =
        first ? "no" : selection(sheet, other -> columns.contains(other) || !ids.contains(other));
    switch (finding) {
      case NOT_DATA ->
          file.origin()
              .notice(
                  "took "
                      + subject
                      + " for row labels; if it is data, "
                      + file.options().advice(key, keep));
      case IN_DOUBT -> {
        String doubt =
            file.origin().name() + ": " + subject + " may label the rows or be part of the matrix";
        questions.add(new OpenChoice(file, doubt, key, skip, keep));
      }
      case PROBABLY_DATA ->
          file.origin()
              .notice(
                  "read "
                      + subject
                      + " as data; if it labels the rows, "
                      + file.options().advice(key, skip));
      case DATA -> {}
    }
  }

  private static String subject(Sheet sheet, SortedSet<Integer> columns) {
    String name = sheet.name(columns.first());
    int position = sheet.columns().get(columns.first()).position();
    return (name.isEmpty() ? "column " + (position + 1) : "the column " + Origin.quote(name))
        + (columns.size() > 1 ? " (and " + (columns.size() - 1) + " more)" : "");
  }

  private static String selection(Sheet sheet, IntPredicate kept) {
    return ColumnSelection.text(
        IntStream.range(0, sheet.columns().size())
            .filter(kept)
            .map(column -> sheet.columns().get(column).position())
            .toArray());
  }

  /** Where both files have the same doubt, one answer settles both. */
  private BadInputException ask() {
    OpenChoice first = questions.get(0);
    Map<FileRole, OpenChoice> alike = new EnumMap<>(FileRole.class);
    questions.stream()
        .filter(each -> each.key() == first.key())
        .forEach(each -> alike.putIfAbsent(each.file().options().role(), each));
    Function<Function<OpenChoice, String>, String> answer =
        choice ->
            first
                .file()
                .options()
                .typed(
                    first.key(),
                    alike.entrySet().stream()
                        .map(each -> each.getKey().key() + "=" + choice.apply(each.getValue()))
                        .collect(Collectors.joining(",")));
    return new BadInputException(
        first.doubt()
            + (alike.size() > 1 ? ", and so in the other file" : "")
            + ("; use " + answer.apply(OpenChoice::skip) + " to skip it, or ")
            + (answer.apply(OpenChoice::keep) + " to keep it"));
  }
}
