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
    return value(ReadKey.MATCH).map(word -> !word.equals("position"));
  }

  /** The columns whose cells pair the rows, if the option {@code match} names any. */
  public List<String> keyColumns() {
    return items(ofPoints(ReadKey.MATCH).filter(word -> !word.matches("labels|position")));
  }

  /** The columns to read, or none for all. */
  public List<String> selection() {
    return items(ofPoints(ReadKey.SELECT));
  }

  /** The rows to leave out that were given for this file by name. */
  public List<String> droppedHere() {
    return items(value(ReadKey.DROP).filter(text -> names(ReadKey.DROP)));
  }

  /** The rows to leave out of whichever of A and B has them. */
  public List<String> droppedAnywhere() {
    return items(
        Optional.of(option(ReadKey.DROP).forAll())
            .filter(text -> holdsPoints() && !text.equals(ReadKey.AUTO)));
  }

  public boolean transposed() {
    return ofPoints(ReadKey.TRANSPOSE).filter("yes"::equals).isPresent();
  }

  /** What to type so that an option has one value for A and one for B. */
  public String typedForPair(ReadKey key, String ofA, String ofB) {
    boolean bare = ofA.equals(ofB) && option(key).byFile().isEmpty();
    return typed(key, bare ? ofA : "a=" + ofA + ",b=" + ofB);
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

  private boolean holdsPoints() {
    return role == FileRole.A || role == FileRole.B;
  }

  /** Only A and B can have rows or columns in common, so a bare value that names any is theirs. */
  private Optional<String> ofPoints(ReadKey key) {
    return value(key).filter(text -> holdsPoints() || names(key));
  }

  private static List<String> items(Optional<String> list) {
    return list.stream()
        .flatMap(text -> Arrays.stream(text.split(",", -1)))
        .map(String::strip)
        .toList();
  }

  private OptionValue option(ReadKey key) {
    return values.getOrDefault(key, OptionValue.AUTO);
  }

  private Optional<String> value(ReadKey key) {
    return option(key).of(role);
  }
}
