package procrustes.internal.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.Origin;
import procrustes.internal.io.source.ReadKey;

/** The columns that the option {@code select} picks, by name, number or range of numbers. */
public final class ColumnSelection {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?");
  private static final int NAMES_LISTED = 12;

  private ColumnSelection() {}

  /** Returns the columns in the order given, from 0. A name goes before a number. */
  static int[] resolve(List<String> names, int width, FileOptions options, Origin origin) {
    int[] columns =
        options.selection().stream()
            .flatMapToInt(item -> resolve(item, names, width, options, origin))
            .toArray();
    if (Arrays.stream(columns).distinct().count() < columns.length) {
      throw origin.error("select picks a column twice");
    }
    return columns;
  }

  /** The columns that the option {@code match} names, from 0. */
  static int[] keys(List<String> names, int width, FileOptions options, Origin origin) {
    return options.keyColumns().stream()
        .flatMapToInt(item -> resolve(item, names, width, options, origin))
        .toArray();
  }

  /** The option's value that picks these columns. */
  public static String text(int[] columns) {
    List<String> ranges = new ArrayList<>();
    for (int first = 0; first < columns.length; ) {
      int last = first;
      while (last + 1 < columns.length && columns[last + 1] == columns[last] + 1) {
        last++;
      }
      ranges.add((columns[first] + 1) + (last > first ? "-" + (columns[last] + 1) : ""));
      first = last + 1;
    }
    return String.join(",", ranges);
  }

  private static IntStream resolve(
      String item, List<String> names, int width, FileOptions options, Origin origin) {
    Predicate<String> matches = names.contains(item) ? item::equals : item::equalsIgnoreCase;
    int[] named =
        IntStream.range(0, names.size())
            .filter(column -> matches.test(names.get(column)))
            .toArray();
    if (named.length > 1) {
      throw origin.error("several columns are named " + Origin.quote(item) + "; pick by number");
    }
    if (named.length == 1) {
      return IntStream.of(named);
    }
    Matcher range = RANGE.matcher(item);
    if (range.matches()) {
      int first = Integer.parseInt(range.group(1));
      int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
      if (1 <= first && first <= last && last <= width) {
        return IntStream.range(first - 1, last);
      }
    }
    String known =
        names.isEmpty()
            ? "its columns have no names, and the numbers 1 to "
                + width
                + (options.selection().contains(item)
                    ? "; to read them all, " + options.advice(ReadKey.SELECT, "auto")
                    : "")
            : "it has "
                + names.stream()
                    .limit(NAMES_LISTED)
                    .map(Origin::quote)
                    .collect(Collectors.joining(", "))
                + (names.size() > NAMES_LISTED ? ", ..." : "");
    throw origin.error("the file has no column " + Origin.quote(item) + "; " + known);
  }
}
