package procrustes.internal.config;

import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One version of a user's script or class, whether it is a solver or an objective.
 *
 * @param script null for a class
 * @param name that of the script's file, or of the class
 * @param hash its {@code code_hash}
 * @param revision its {@code revision}, if it has one
 */
public record UserCode(@Nullable Script script, String name, String hash, @Nullable Long revision)
    implements Serializable {
  /** Where a script was found; for a class, its name. */
  public String location() {
    return script == null ? name : script.location();
  }

  /** What tells the versions of one script or class apart. */
  public String version() {
    return revision == null ? hash : hash + " revision=" + revision;
  }

  /** The class, if this is not a script. */
  public Optional<UserClass> userClass() {
    return script == null ? Optional.of(new UserClass(name, hash)) : Optional.empty();
  }
}
