package procrustes.internal.io.source;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What separates the cells of a row. Where several fit a file equally well, the first wins. */
public enum Delimiter {
  TAB('\t'),
  SEMICOLON(';'),
  PIPE('|'),
  COMMA(','),
  /** Any run of blanks. */
  SPACE(' ');

  private final char symbol;

  Delimiter(char symbol) {
    this.symbol = symbol;
  }

  /** Finds a delimiter by its label or by the character itself. */
  public static Optional<Delimiter> named(String word) {
    String name = word.equals("\\t") ? "tab" : word.equals("whitespace") ? "space" : word;
    return Arrays.stream(values())
        .filter(each -> name.equals(each.label()) || name.equals(String.valueOf(each.symbol)))
        .findFirst();
  }

  public char symbol() {
    return symbol;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
