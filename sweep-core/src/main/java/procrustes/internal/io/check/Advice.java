package procrustes.internal.io.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import procrustes.internal.io.infer.RowPairing;
import procrustes.internal.io.pair.DroppedRows;
import procrustes.internal.io.pair.PairedTables;
import procrustes.internal.io.source.Origin;
import procrustes.internal.io.source.ReadKey;
import procrustes.internal.io.table.ColumnSelection;
import procrustes.internal.io.table.LabelledMatrix;
import procrustes.internal.stiefel.Submatrix;
import procrustes.internal.text.Text;

/** Puts a better way to read two tables into words: what is wrong, and what to type. */
final class Advice {
  private static final int MOST_NAMED = 5;
  private static final Pattern TYPEABLE =
      Pattern.compile("(?!(?i:auto|labels|position)$)[^,='-][^,=']*+");

  private final PairedTables tables;
  private final List<String> causes = new ArrayList<>();
  private final List<String> options = new ArrayList<>();

  Advice(PairedTables tables) {
    this.tables = tables;
  }

  /** A column in a sentence. */
  static String column(String name, int position) {
    return name.isBlank() ? "column " + (position + 1) : "the column " + Origin.quote(name);
  }

  /** A column in an option: its name if that will do, or else its number. */
  static String typed(LabelledMatrix file, String name, int position) {
    long namesakes =
        Stream.concat(
                file.names().stream(),
                Stream.concat(file.labels().stream(), file.unread().stream())
                    .map(LabelledMatrix.Labels::name))
            .filter(name::equals)
            .count();
    return namesakes == 1 && TYPEABLE.matcher(name).matches() ? name : String.valueOf(position + 1);
  }

  boolean isEmpty() {
    return causes.isEmpty();
  }

  void cause(String cause) {
    causes.add(cause);
  }

  void option(String typed) {
    options.add(typed);
  }

  /** Names the columns of A that the second part lacks. */
  void strayColumns(Submatrix before, Submatrix after) {
    LabelledMatrix file = tables.left();
    List<String> names =
        lost(before.columns(), after.columns(), before.columns())
            .mapToObj(
                column ->
                    file.name(column).isBlank()
                        ? String.valueOf(file.position(column) + 1)
                        : Origin.quote(file.name(column)))
            .toList();
    if (!names.isEmpty()) {
      cause(
          listed("column", names)
              + (names.size() == 1 ? " does" : " do")
              + " not turn with the others");
    }
  }

  /** Names and drops the rows that the second candidate lacks. */
  void strayRows(Candidate before, Candidate after) {
    int[] left = lost(before.a.rows(), after.a.rows(), before.a.rows()).toArray();
    int[] right = lost(before.a.rows(), after.a.rows(), before.b.rows()).toArray();
    if (left.length > 0) {
      List<String> names =
          Arrays.stream(left)
              .mapToObj(row -> Origin.quote(DroppedRows.item(tables.left(), row)))
              .toList();
      cause(
          listed("row", names)
              + (left.length == 1 ? " misses" : " miss")
              + " by far more than the others");
      option(DroppedRows.typed(tables.left(), tables.right(), new RowPairing.Pairs(left, right)));
    }
  }

  void select(Submatrix a, Submatrix b) {
    option(
        tables
            .left()
            .options()
            .typedForPair(
                ReadKey.SELECT, selection(tables.left(), a), selection(tables.right(), b)));
  }

  /** The advice stands last and has no full stop, so that it can be copied. */
  String sentence(String outcome) {
    String joint = tables.left().options().inSpec() ? " and " : " ";
    return (tables.left().origin().name() + ", " + tables.right().origin().name() + ": ")
        + (String.join(", and ", causes) + ". " + outcome)
        + (options.isEmpty() ? "" : " if you use " + String.join(joint, options));
  }

  static String number(double value) {
    return Text.number(new BigDecimal(value).round(new MathContext(6)).doubleValue());
  }

  private static String selection(LabelledMatrix file, Submatrix part) {
    return file.names().isEmpty()
        ? ColumnSelection.text(Arrays.stream(part.columns()).map(file::position).toArray())
        : Arrays.stream(part.columns())
            .mapToObj(column -> typed(file, file.name(column), file.position(column)))
            .collect(Collectors.joining(","));
  }

  /** The values at the places where the first list has an entry that the second lacks. */
  private static IntStream lost(int[] before, int[] after, int[] values) {
    Set<Integer> kept = Arrays.stream(after).boxed().collect(Collectors.toSet());
    return IntStream.range(0, before.length)
        .filter(place -> !kept.contains(before[place]))
        .map(place -> values[place]);
  }

  private static String listed(String noun, List<String> names) {
    return ("the " + noun + (names.size() == 1 ? " " : "s "))
        + String.join(", ", names.subList(0, Math.min(names.size(), MOST_NAMED)))
        + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
  }
}
