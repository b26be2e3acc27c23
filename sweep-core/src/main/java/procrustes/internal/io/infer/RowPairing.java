package procrustes.internal.io.infer;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import procrustes.BadInputException;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.io.source.Origin;
import procrustes.internal.io.source.ReadKey;
import procrustes.internal.io.table.LabelledMatrix;

/** Finds which rows of two files belong together, and refuses where that is in doubt. */
public final class RowPairing {
  /** Row {@code left[i]} of one file goes with row {@code right[i]} of the other. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Pairs(int[] left, int[] right) {
    /** The rows that stand at these places of the two lists. */
    public Pairs among(Pairs places) {
      return new Pairs(
          Arrays.stream(places.left).map(place -> left[place]).toArray(),
          Arrays.stream(places.right).map(place -> right[place]).toArray());
    }
  }

  private final LabelledMatrix left;
  private final LabelledMatrix right;
  private final String both;

  private RowPairing(LabelledMatrix left, LabelledMatrix right) {
    this.left = left;
    this.right = right;
    both = left.origin().name() + ", " + right.origin().name();
  }

  /**
   * Pairs the rows in the order of the left file, as the right file's option {@code match} says.
   */
  public static Pairs of(LabelledMatrix left, LabelledMatrix right) {
    RowPairing pairing = new RowPairing(left, right);
    Optional<Boolean> byLabels = right.options().matchLabels().or(left.options()::matchLabels);
    if (!byLabels.orElse(true)) {
      return pairing.byPosition();
    }
    boolean keyed =
        !left.options().keyColumns().isEmpty() || !right.options().keyColumns().isEmpty();
    if (keyed && right.options().role() == FileRole.B) {
      return pairing.byLabels(List.of(LabelOverlap.ofKeys(key(left), key(right))));
    }
    List<LabelOverlap> overlaps = LabelOverlap.all(left, right);
    boolean plainWeights = right.options().role() == FileRole.WEIGHTS && right.labels().isEmpty();
    return byLabels.isPresent() && !plainWeights
        ? pairing.byLabels(overlaps)
        : pairing.byEvidence(overlaps);
  }

  /**
   * The pairs that the option {@code match} would give with these columns, if it could give any.
   */
  public static Optional<Pairs> byKeys(List<String> left, List<String> right) {
    return Optional.of(LabelOverlap.ofKeys(left, right))
        .filter(overlap -> overlap.shared() > 0 && overlap.repeated().isEmpty())
        .map(LabelOverlap::pairs);
  }

  /** Pairs two tables of one length by their labels if all agree, or else by position. */
  public static Pairs byKeysOrPosition(LabelledMatrix left, LabelledMatrix right) {
    int[] rows = IntStream.range(0, left.rows()).toArray();
    return LabelOverlap.all(left, right).stream()
        .filter(LabelOverlap::isComplete)
        .findFirst()
        .map(LabelOverlap::pairs)
        .orElse(new Pairs(rows, rows));
  }

  private static List<String> key(LabelledMatrix file) {
    List<String> columns = file.options().keyColumns();
    if (columns.isEmpty()) {
      throw file.origin()
          .error("match names a column of the other file, and must name one of this file too");
    }
    return LabelOverlap.joined(
        columns.stream().map(column -> file.labels(column).cells()).toList());
  }

  /** How many rows two files name alike, by labels other than the numbers of their rows. */
  public static int sharedNames(LabelledMatrix left, LabelledMatrix right) {
    return LabelOverlap.all(left, right).stream()
        .filter(each -> !each.involvesIndex())
        .mapToInt(LabelOverlap::shared)
        .max()
        .orElse(0);
  }

  private Pairs byEvidence(List<LabelOverlap> overlaps) {
    List<LabelOverlap> telling = overlaps.stream().filter(each -> !each.onlyNumbersRows()).toList();
    if (!telling.isEmpty()) {
      LabelOverlap best = telling.get(0);
      if (best.isComplete()) {
        return matched(best);
      }
      for (LabelOverlap overlap : telling) {
        if (overlap.isShuffled()) {
          throw unmatchable(overlap, "the rows have the same labels in another order, but ");
        }
      }
      if (best.isRelated() && (best.moved().isPresent() || left.rows() != right.rows())) {
        throw partlyShared(best);
      }
    }
    Pairs pairs = byPosition();
    requireSameGaps();
    if (!telling.isEmpty() && overlaps.stream().noneMatch(LabelOverlap::isIdentical)) {
      right
          .origin()
          .notice(
              "paired the rows by position, since the labels differ from those in "
                  + left.origin().name());
    }
    return pairs;
  }

  private Pairs byLabels(List<LabelOverlap> overlaps) {
    Optional<LabelOverlap> found =
        overlaps.stream()
            .filter(each -> each.isRelated() || (each.shared() > 0 && each.repeated().isEmpty()))
            .findFirst()
            .or(() -> overlaps.stream().findFirst());
    if (found.isEmpty()) {
      LabelledMatrix bare = left.labels().isEmpty() ? left : right;
      throw bare.origin()
          .error(
              "there are no row labels to match; if the first column holds them, "
                  + bare.options().advice(ReadKey.ROW_LABELS, "yes"));
    }
    LabelOverlap best = found.get();
    if (best.repeated().isPresent()) {
      throw unmatchable(best, "");
    }
    if (best.shared() == 0) {
      throw error(
          "the files share no row label; " + use("position") + " to pair the rows as they stand");
    }
    if (right.options().role() == FileRole.WEIGHTS && best.missing().isPresent()) {
      throw right.origin().error("there is no weight for " + best.missing().get());
    }
    return matched(best);
  }

  private Pairs matched(LabelOverlap overlap) {
    if (!overlap.isComplete()) {
      right
          .origin()
          .notice(
              ("matched " + Origin.count(overlap.shared(), "row") + " by label, and left out ")
                  + (right.rows() - overlap.shared() + " here and ")
                  + (left.rows() - overlap.shared() + " in " + left.origin().name()));
    } else if (overlap.moved().isPresent()) {
      right
          .origin()
          .notice(
              ("matched the rows by label to those of "
                      + left.origin().name()
                      + ", which are in another order; ")
                  + (use("position") + " to pair them as they stand"));
    }
    return overlap.pairs();
  }

  private Pairs byPosition() {
    if (left.rows() != right.rows()) {
      LabelledMatrix longer = left.rows() > right.rows() ? left : right;
      LabelledMatrix shorter = left.rows() > right.rows() ? right : left;
      String hint = "";
      if (!shorter.gaps().isEmpty()) {
        hint = "; " + shorter.origin().at(shorter.gaps().get(0).line()) + " was skipped";
      }
      if (hint.isEmpty() && longer.rows() == shorter.rows() + 1 && !shorter.names().isEmpty()) {
        hint =
            "; if the first row of the longer is a header, "
                + longer.options().advice(ReadKey.HEADER, "yes");
      }
      if (left.rows() == right.columns() && left.columns() == right.rows()) {
        LabelledMatrix wide = left.rows() < right.rows() ? left : right;
        hint =
            "; if the points of one are its columns, "
                + wide.options().advice(ReadKey.TRANSPOSE, "yes");
      }
      throw error(
          shape(left) + " and " + shape(right) + ": they must have the same number of rows" + hint);
    }
    int[] rows = IntStream.range(0, left.rows()).toArray();
    return new Pairs(rows, rows);
  }

  /** With as many rows left in each, skipped lines can shift the files only if both have some. */
  private void requireSameGaps() {
    if (isUnbroken(left) || isUnbroken(right)) {
      return;
    }
    for (LabelledMatrix file : List.of(left, right)) {
      LabelledMatrix other = file.equals(left) ? right : left;
      Map<Integer, Long> mine = skipped(file);
      Map<Integer, Long> theirs = skipped(other);
      for (LabelledMatrix.RowGap gap : file.gaps()) {
        int place = gap.rowsBefore();
        if (place < file.rows() && mine.getOrDefault(place, 0L) > theirs.getOrDefault(place, 0L)) {
          throw file.origin()
              .error(
                  gap.line(),
                  ("the gaps differ: this line is skipped, but in "
                          + other.origin().name()
                          + " another is, ")
                      + "which shifts the rows against each other; delete each missing point from both files, or "
                      + (use("position") + " to pair the rows that are left"));
        }
      }
    }
  }

  private static Map<Integer, Long> skipped(LabelledMatrix file) {
    return file.gaps().stream()
        .collect(
            Collectors.toMap(
                LabelledMatrix.RowGap::rowsBefore, LabelledMatrix.RowGap::rows, Long::sum));
  }

  /** A blank line after every row is a style, not a gap. */
  private static boolean isUnbroken(LabelledMatrix file) {
    return file.gaps().isEmpty() || (file.rows() > 3 && file.gaps().size() >= file.rows() - 1);
  }

  private BadInputException partlyShared(LabelOverlap overlap) {
    String example = overlap.missing().map(label -> " (the second lacks " + label + ")").orElse("");
    String cause = "only " + overlap.shared() + " row labels occur once in both files" + example;
    String asTheyStand = use("position") + " to pair the rows as they stand";
    if (overlap.repeated().isPresent()) {
      return unmatchable(overlap, "");
    }
    String byLabel = use("labels") + " to keep just those rows";
    return error(
        cause + "; " + byLabel + (left.rows() == right.rows() ? ", or " + asTheyStand : ""));
  }

  private BadInputException unmatchable(LabelOverlap overlap, String lead) {
    return error(
        (lead
                + "the label "
                + overlap.repeated().orElse("''")
                + " is repeated, so the rows cannot be matched; ")
            + "give each row its own label"
            + (left.rows() == right.rows()
                ? ", or " + use("position") + " to pair them as they stand"
                : ""));
  }

  private String use(String match) {
    FileOptions options = right.options();
    boolean byName = options.role() == FileRole.WEIGHTS || options.names(ReadKey.MATCH);
    return byName
        ? options.advice(ReadKey.MATCH, match)
        : "use " + options.typed(ReadKey.MATCH, match);
  }

  private BadInputException error(String cause) {
    return new BadInputException(both + ": " + cause);
  }

  private static String shape(LabelledMatrix file) {
    FileRole role = file.options().role();
    return role.title() + (role == FileRole.WEIGHTS ? " are " : " is ") + file.shape();
  }
}
