package procrustes.internal.config;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a script is written in. */
public enum Language {
  PYTHON("Python", ".py"),
  OCTAVE("Octave", ".m");

  private final String title;
  private final String extension;

  Language(String title, String extension) {
    this.title = title;
    this.extension = extension;
  }

  /** The language that a file's name ends in. */
  public static Optional<Language> of(String file) {
    String name = file.toLowerCase(Locale.ROOT);
    return Arrays.stream(values()).filter(each -> name.endsWith(each.extension)).findFirst();
  }

  public String extension() {
    return extension;
  }

  @Override
  public String toString() {
    return title;
  }
}
