package procrustes.internal.io.binary;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrix;
import org.jspecify.annotations.Nullable;
import procrustes.BadInputException;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.Origin;

/**
 * Picks from the variables of a MAT-file or .npz archive as they stream past: the one named, or the
 * only one.
 */
final class Variables {
  static final int MAX_NAME_LENGTH = 4096;
  private static final int MAX_NAMES_LISTED = 20;

  /** Reads the variable at which the file stands. */
  interface Loader {
    DMatrix load(Origin variable) throws IOException;
  }

  private final @Nullable String wanted;
  private final Origin origin;
  private final List<String> names = new ArrayList<>();
  private @Nullable DMatrix matrix;
  private @Nullable BadInputException fault;

  Variables(@Nullable String wanted, Origin origin) {
    this.wanted = wanted;
    this.origin = origin;
  }

  /** Loads the variable if it may be the one, and says whether it was read to its end. */
  boolean offer(String name, Loader loader) throws IOException {
    boolean candidate = wanted == null ? names.isEmpty() : wanted.equals(name);
    String shown = name.replaceAll("[^\\p{Print}]", "?");
    if (names.size() <= MAX_NAMES_LISTED) {
      names.add(names.size() < MAX_NAMES_LISTED ? shown : "...");
    }
    if (!candidate) {
      return false;
    }
    try {
      matrix = loader.load(new Origin(origin.name() + ":" + shown, origin.notices()));
      return true;
    } catch (BadInputException e) {
      fault = e; // Beside the point if more variables follow and none was named.
      return false;
    }
  }

  /** Returns the choice, once every variable has been offered. */
  DMatrix chosen() {
    String list = String.join(", ", names);
    if (names.isEmpty()) {
      throw origin.error("the file holds no variables");
    }
    if (wanted == null && names.size() > 1) {
      String example = FileOptions.forShell(origin.name() + ":" + names.get(0));
      throw origin.error(
          "the file holds several variables (" + list + "); name one, as in " + example);
    }
    if (fault != null) {
      throw fault;
    }
    if (matrix == null) {
      throw origin.error("no variable '" + wanted + "'; the file holds " + list);
    }
    return matrix;
  }

  static BadInputException damaged(Origin origin) {
    return origin.error("the MAT-file is damaged");
  }

  /** Refuses a variable that is, for example, "a cell array". */
  static BadInputException notMatrix(Origin variable, String kind) {
    return variable.error("is " + kind + "; save the matrix as a numeric variable of its own");
  }
}
