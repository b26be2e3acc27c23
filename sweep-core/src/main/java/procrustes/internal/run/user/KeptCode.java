package procrustes.internal.run.user;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import procrustes.BadInputException;
import procrustes.internal.config.Script;
import procrustes.internal.config.UserClass;
import procrustes.internal.config.UserCode;

/**
 * The copies of a class, or of a script and its modules, that a results folder keeps in {@code
 * specs/}.
 */
public final class KeptCode {
  private KeptCode() {}

  /** The name of the copy of the script or class itself. */
  public static String keptName(UserCode code) {
    return code.script() == null
        ? "class-" + code.hash() + ".jar"
        : stem(code) + code.script().language().extension();
  }

  /** The copies by their names. */
  public static Map<String, byte[]> copies(UserCode code) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    Script script = requireRead(code).script();
    if (script == null) {
      code.userClass().orElseThrow().jar().ifPresent(jar -> files.put(keptName(code), jar));
    } else {
      files.put(keptName(code), Objects.requireNonNull(script.source()));
      script.modules().forEach((path, bytes) -> files.put(stem(code) + "/" + path, bytes));
    }
    return files;
  }

  /** Reads a script from its copies, and refuses them unless they are that version. */
  public static Script restore(UserCode code, ScriptImports.Neighbours kept) {
    byte[] source = kept.read(keptName(code));
    if (source == null) {
      throw new BadInputException("specs/" + keptName(code) + " is missing");
    }
    Script script =
        ScriptImports.gather(code.location(), source, path -> kept.read(stem(code) + "/" + path));
    if (!script.hash().equals(code.hash())) {
      throw new BadInputException(
          "specs/%s, or a module in specs/%s/, has been changed since the run"
              .formatted(keptName(code), stem(code)));
    }
    return script;
  }

  /** Refuses a script that a stored spec names, and that is no longer where it was. */
  static UserCode requireRead(UserCode code) {
    if (code.script() != null && code.script().source() == null) {
      throw new BadInputException(
          "%s is gone, or is no longer version %s. Its results folder keeps that as specs/%s: give that file as script, with any modules from specs/%s/ beside it, or remove code_hash."
              .formatted(
                  code.location(), UserClass.abbreviate(code.hash()), keptName(code), stem(code)));
    }
    return code;
  }

  private static String stem(UserCode code) {
    return "script-" + code.hash();
  }
}
