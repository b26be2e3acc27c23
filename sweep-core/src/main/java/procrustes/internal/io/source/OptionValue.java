package procrustes.internal.io.source;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The value of a reading option, such as {@code yes}, {@code a=yes,b=no} or {@code yes,c=no}.
 *
 * @param forAll the value for the files that are not named
 * @param byFile the values for those that are
 */
public record OptionValue(String forAll, Map<FileRole, String> byFile) {
  public static final OptionValue AUTO = new OptionValue(ReadKey.AUTO, Map.of());

  private static final String FILE =
      Arrays.stream(FileRole.values())
          .map(FileRole::key)
          .collect(Collectors.joining("|", "(?i:", ")="));

  /** A comma elsewhere belongs to a value: a delimiter, or a list of columns. */
  private static final Pattern BETWEEN_FILES = Pattern.compile(",\\s*+(?=" + FILE + ")");

  private static final Pattern NAMED = Pattern.compile(FILE);

  /** Returns a copy in which what the text says replaces what was said of the same files. */
  public OptionValue with(ReadKey key, String text) {
    String all = forAll;
    Map<FileRole, String> named = new EnumMap<>(FileRole.class);
    named.putAll(byFile);
    for (String part : BETWEEN_FILES.split(text, -1)) {
      Matcher name = NAMED.matcher(part);
      if (name.lookingAt()) {
        FileRole role =
            FileRole.valueOf(part.substring(0, name.end() - 1).toUpperCase(Locale.ROOT));
        named.put(
            role, key.merged(named.getOrDefault(role, ReadKey.AUTO), part.substring(name.end())));
      } else {
        all = key.merged(all, part);
      }
    }
    return new OptionValue(all, named);
  }

  Optional<String> of(FileRole role) {
    return Optional.of(byFile.getOrDefault(role, forAll))
        .filter(word -> !word.equals(ReadKey.AUTO));
  }

  /** The text that reads back as this value. */
  String text() {
    return Stream.concat(
            Stream.of(forAll).filter(word -> !word.equals(ReadKey.AUTO)),
            byFile.entrySet().stream().map(each -> each.getKey().key() + "=" + each.getValue()))
        .collect(Collectors.joining(","));
  }
}
