package procrustes.internal.io.source;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The reading options as one file sees them, and the words in which to advise another value.
 *
 * @param role which file this is
 * @param values the options that were given, for all files
 * @param inSpec whether they are keys of a spec, and not flags
 */
public record FileOptions(FileRole role, Map<ReadKey, OptionValue> values, boolean inSpec) {
  private static final Pattern PLAIN_IN_SPEC = Pattern.compile("[\\w.=-]++");
  private static final Pattern PLAIN_IN_SHELL = Pattern.compile("[\\w.,=/:+-]++");

  public Optional<Charset> encoding() {
    return value(ReadKey.ENCODING).map(Charset::forName);
  }

  public Optional<Delimiter> delimiter() {
    return value(ReadKey.DELIMITER).flatMap(Delimiter::named);
  }

  public Optional<Character> decimalMark() {
    return value(ReadKey.DECIMAL).map(word -> word.equals("comma") ? ',' : '.');
  }

  public Optional<Boolean> header() {
    return value(ReadKey.HEADER).map("yes"::equals);
  }

  public Optional<Boolean> rowLabels() {
    return value(ReadKey.ROW_LABELS).map("yes"::equals);
  }

  public Optional<Boolean> comments() {
    return value(ReadKey.COMMENTS).map("yes"::equals);
  }

  /** Whether rows pair by their labels, and not by position. */
  public Optional<Boolean> matchLabels() {
    return value(ReadKey.MATCH).map("labels"::equals);
  }

  /** The columns to read, or none for all. Only A and B can have their columns in common. */
  public List<String> selection() {
    boolean applies = role == FileRole.A || role == FileRole.B || names(ReadKey.SELECT);
    return value(ReadKey.SELECT).filter(text -> applies).stream()
        .flatMap(text -> Arrays.stream(text.split(",", -1)))
        .map(String::strip)
        .toList();
  }

  /** Whether the option was given for this file by name. */
  public boolean names(ReadKey key) {
    return option(key).byFile().containsKey(role);
  }

  /** Advises one of these values for this file: "use --header a=yes or --header a=no". */
  public String advice(ReadKey key, String... choices) {
    return Arrays.stream(choices)
        .map(choice -> typed(key, role.key() + "=" + choice))
        .collect(Collectors.joining(" or ", "use ", ""));
  }

  /** What to type so that an option says this, and still says what it did of the other files. */
  public String typed(ReadKey key, String addition) {
    return spelled(key, option(key).with(key, addition).text());
  }

  /** What to type so that an option has exactly this value. */
  public String spelled(ReadKey key, String text) {
    if (!inSpec) {
      return key.flag() + " " + forShell(text);
    }
    boolean plain = PLAIN_IN_SPEC.matcher(text).matches();
    return key.key() + ": " + (plain ? text : "'" + text.replace("'", "''") + "'");
  }

  /** Quotes a word if a shell would change it. */
  public static String forShell(String word) {
    return PLAIN_IN_SHELL.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  private OptionValue option(ReadKey key) {
    return values.getOrDefault(key, OptionValue.AUTO);
  }

  private Optional<String> value(ReadKey key) {
    return option(key).of(role);
  }
}
