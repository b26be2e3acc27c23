package procrustes.internal.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import procrustes.internal.io.source.Delimiter;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.Line;
import procrustes.internal.io.source.Origin;
import procrustes.internal.io.source.ReadKey;

/** Works out the delimiter of a table from its first lines. */
final class DelimiterChoice {
  private static final Pattern DECLARATION = Pattern.compile("\"?sep=(.)\"?[\\s,;]*+");

  /** Half of a number whose comma is decimal: no one writes the integers -0 and 05. */
  private static final Pattern SPLIT_NUMBER = Pattern.compile("-0,\\d.*|[^,]*,0\\d.*");

  private static final Pattern ONE_NUMBER = Pattern.compile("[-+]?\\d++,\\d++(?:[eE][-+]?\\d++)?");

  private DelimiterChoice() {}

  /** The delimiter that a first line such as Excel's {@code sep=;} declares. */
  static Optional<Delimiter> declared(Line first) {
    Matcher matcher = DECLARATION.matcher(first.text());
    return matcher.matches() ? Delimiter.named(matcher.group(1)) : Optional.empty();
  }

  /** Returns the delimiter that turns most lines into rows of values. */
  static Delimiter infer(List<Line> sample, FileOptions options, Origin origin) {
    boolean decimalComma = options.decimalMark().orElse('.') == ',';
    boolean quoted = sample.get(sample.size() - 1).text().endsWith("\"");
    List<Delimiter> candidates =
        Arrays.stream(Delimiter.values())
            .filter(each -> each != Delimiter.COMMA || !decimalComma || quoted)
            .toList();
    Delimiter best = lastResort(sample.get(sample.size() - 1), candidates);
    int bestScore = 0;
    for (Delimiter candidate : candidates) {
      int score = sample.stream().mapToInt(line -> score(line, candidate)).sum();
      if (score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    if ((best == Delimiter.COMMA || best == Delimiter.SPACE) && options.decimalMark().isEmpty()) {
      questionSingleColumn(sample, options, origin);
    }
    return best;
  }

  private static int score(Line line, Delimiter delimiter) {
    if (delimiter != Delimiter.SPACE && line.text().indexOf(delimiter.symbol()) < 0) {
      return 0;
    }
    Row row = Row.of(line, Cells.split(line.text(), delimiter).orElse(List.of()));
    if (row.span() < 2 && delimiter != Delimiter.SPACE) {
      return 0;
    }
    if (row.hasValuesFrom(0)) {
      return 4;
    }
    return row.isLabelled() ? 2 : row.has(CellKind.VALUE) && !row.has(CellKind.OTHER) ? 1 : 0;
  }

  /** No delimiter gives any values. The one that is there gives the most telling error. */
  private static Delimiter lastResort(Line line, List<Delimiter> candidates) {
    return candidates.stream()
        .filter(each -> line.text().indexOf(each.symbol()) >= 0)
        .findFirst()
        .orElse(Delimiter.SPACE);
  }

  /** "1,5" is a row of two integers, or one number with a decimal comma. */
  private static void questionSingleColumn(List<Line> sample, FileOptions options, Origin origin) {
    List<Line> withComma = sample.stream().filter(line -> line.text().contains(",")).toList();
    if (withComma.isEmpty()
        || !withComma.stream()
            .allMatch(line -> ONE_NUMBER.matcher(line.text().strip()).matches())) {
      return;
    }
    String remedy = options.advice(ReadKey.DECIMAL, "comma");
    for (Line line : withComma) {
      String text = line.text().strip();
      // A line without a comma may head one column, be a whole number in it, or be ragged.
      if (withComma.size() < sample.size() || SPLIT_NUMBER.matcher(text).matches()) {
        throw origin.error(
            line.number(),
            Origin.quote(text)
                + " may be one number or two; "
                + remedy
                + " for one, or "
                + options.advice(ReadKey.DECIMAL, "point")
                + " for two");
      }
    }
    origin.notice("read as two columns of integers; if the commas are decimal, " + remedy);
  }
}
