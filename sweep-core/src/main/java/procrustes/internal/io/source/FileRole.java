package procrustes.internal.io.source;

import java.util.Locale;

/** The part that a file plays in a problem. */
public enum FileRole {
  A("A"),
  B("B"),
  C("C"),
  X0("X0"),
  WEIGHTS("the weights");

  private final String title;

  FileRole(String title) {
    this.title = title;
  }

  /** Its name in an option, as in {@code --header a=yes}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its name in a sentence. */
  public String title() {
    return title;
  }
}
