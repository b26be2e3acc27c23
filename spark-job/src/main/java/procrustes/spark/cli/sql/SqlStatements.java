package procrustes.spark.cli.sql;

import java.util.ArrayList;
import java.util.List;

/**
 * Text cut into statements at each semicolon outside Spark SQL's quotes and comments.
 *
 * @param complete the statements that a semicolon ended, without those that say nothing
 * @param rest the start of the next statement, or an empty string if only comments follow
 */
record SqlStatements(List<String> complete, String rest) {
  static SqlStatements split(String text) {
    List<String> complete = new ArrayList<>();
    int start = -1;
    for (int index = 0; index < text.length(); ) {
      int end = endOfComment(text, index);
      if (end > text.length() && start < 0) {
        start = index;
      } else if (end == index) {
        char character = text.charAt(index);
        end = endOfToken(text, index);
        if (character == ';') {
          if (start >= 0) {
            complete.add(text.substring(start, index));
          }
          start = -1;
        } else if (start < 0 && !Character.isWhitespace(character)) {
          start = index;
        }
      }
      index = end;
    }
    return new SqlStatements(complete, start < 0 ? "" : text.substring(start));
  }

  /** Returns {@code from} if no comment starts there, and more than the length if it never ends. */
  private static int endOfComment(String text, int from) {
    if (text.startsWith("--", from)) {
      int lineEnd = text.indexOf('\n', from);
      return lineEnd < 0 ? text.length() : lineEnd;
    }
    if (!text.startsWith("/*", from)) {
      return from;
    }
    int index = from + 2;
    while (index < text.length() && !text.startsWith("*/", index)) {
      index = text.startsWith("/*", index) ? endOfComment(text, index) : index + 1;
    }
    return index + 2;
  }

  /** Returns the end of the quoted text, or else of the one character, that starts here. */
  private static int endOfToken(String text, int from) {
    char quote = text.charAt(from);
    if ("'\"`".indexOf(quote) < 0) {
      return from + 1;
    }
    boolean escapes = quote != '`' && !followsRawPrefix(text, from);
    int index = from + 1;
    while (index < text.length() && text.charAt(index) != quote) {
      index += escapes && text.charAt(index) == '\\' ? 2 : 1;
    }
    return index + 1;
  }

  private static boolean followsRawPrefix(String text, int quote) {
    return text.regionMatches(true, quote - 1, "r", 0, 1)
        && (quote == 1 || !Character.isJavaIdentifierPart(text.charAt(quote - 2)));
  }
}
