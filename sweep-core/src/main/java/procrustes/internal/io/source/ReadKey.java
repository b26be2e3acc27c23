package procrustes.internal.io.source;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Locale;
import procrustes.BadInputException;

/** The options that settle how a text file is read. */
public enum ReadKey {
  ENCODING,
  DELIMITER,
  DECIMAL,
  HEADER,
  ROW_LABELS,
  COMMENTS,
  SELECT,
  MATCH,
  DROP,
  TRANSPOSE;

  static final String AUTO = "auto";

  /** Its name in a spec. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its name on the command line. */
  public String flag() {
    return "--" + key().replace('_', '-');
  }

  /** Checks one file's value, and returns its usual spelling. */
  private String canonical(String text) {
    String word = text.toLowerCase(Locale.ROOT);
    if (word.equals(AUTO)) {
      return AUTO;
    }
    return switch (this) {
      case ENCODING -> charsetName(word);
      case DELIMITER ->
          Delimiter.named(word)
              .orElseThrow(() -> unknown(word, "comma, semicolon, tab, pipe, space"))
              .label();
      case DECIMAL ->
          switch (word) {
            case "point", "." -> "point";
            case "comma", "," -> "comma";
            default -> throw unknown(word, "point, comma");
          };
      case HEADER, ROW_LABELS, COMMENTS, TRANSPOSE ->
          switch (word) {
            case "yes", "true" -> "yes";
            case "no", "false" -> "no";
            default -> throw unknown(word, "yes, no");
          };
      case SELECT -> list(text, "names or numbers of columns, such as x,y or 2-4,");
      case MATCH ->
          word.matches("labels|position") ? word : list(text, "labels, position, a column");
      case DROP -> list(text, "labels or numbers of rows, such as elm,fir or 9-10,");
    };
  }

  private String list(String text, String choices) {
    if (Arrays.stream(text.split(",", -1)).anyMatch(String::isBlank)) {
      throw unknown(text, choices);
    }
    return text;
  }

  /** A later value replaces an earlier one, but rows that are dropped add up. */
  String merged(String earlier, String later) {
    String value = canonical(later);
    return this == DROP && !earlier.equals(AUTO) ? earlier + "," + value : value;
  }

  private String charsetName(String word) {
    try {
      return Charset.forName(word).name();
    } catch (IllegalArgumentException e) {
      throw unknown(word, "a name such as UTF-8, UTF-16LE or windows-1252,");
    }
  }

  private BadInputException unknown(String word, String choices) {
    String files = word.contains("=") ? "; the files are named a, b, c, x0 and weights" : "";
    return new BadInputException(
        key() + " must be " + choices + " or auto, not " + Origin.quote(word) + files);
  }
}
