package procrustes.internal.run.user;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import procrustes.internal.config.Language;
import procrustes.internal.config.Script;

/**
 * Finds the files beside a script that it uses, directly or not. It reads their text, and runs
 * nothing: in Python it follows imports, and in Octave every name.
 */
public final class ScriptImports {
  /** The folder of a script. */
  public interface Neighbours {
    /** Returns a file by its relative path, or null if there is none. */
    byte @Nullable [] read(String path);
  }

  private static final int FLAGS = Pattern.MULTILINE | Pattern.UNICODE_CHARACTER_CLASS;
  private static final Pattern IMPORT =
      Pattern.compile(
          "(?:^|[;:\uFEFF])\\h*+(?:from\\b\\h*+(\\.*+)\\h*+((?!import\\b)[\\w.]++)?\\h*+)?import\\b\\h*+(\\([^)]*+|[^\\r\\n#;]*+)",
          FLAGS);
  private static final Pattern IMPORT_CALL =
      Pattern.compile("(?:import_module|__import__)\\(\\s*+[\"']([\\w.]++)[\"']", FLAGS);
  private static final Pattern DOTTED = Pattern.compile("(?<!\\w)[\\p{L}_][\\w.]*+", FLAGS);

  /**
   * An Octave comment. One that holds a quote may be the end of a string, unless it is the line.
   */
  private static final Pattern COMMENT = Pattern.compile("^\\h*+[%#].*|[%#][^'\"\\r\\n]*+$", FLAGS);

  private ScriptImports() {}

  /** The script at a location, with its modules. */
  public static Script gather(String location, byte[] source, Neighbours neighbours) {
    Script alone = new Script(location, source, Map.of());
    boolean python = alone.language() == Language.PYTHON;
    Map<String, byte[]> modules = new HashMap<>();
    Set<String> tried = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>(List.of(""));
    while (!pending.isEmpty()) {
      String file = pending.remove();
      String text = new String(modules.getOrDefault(file, source), StandardCharsets.UTF_8);
      for (String path : python ? imported(file, text) : called(file, text)) {
        // A script that imports its own name means the library that it is named after.
        boolean itself = path.equals(alone.toString()) && (file.isEmpty() || !python);
        byte[] module = !itself && tried.add(path) ? neighbours.read(path) : null;
        if (module != null) {
          modules.put(path, module);
          pending.add(path);
        }
      }
    }
    return new Script(location, source, modules);
  }

  /** The files that the imports of a Python file could mean. */
  private static List<String> imported(String file, String text) {
    List<String> names = new ArrayList<>();
    IMPORT_CALL.matcher(text).results().forEach(call -> names.add(call.group(1)));
    Matcher statement = IMPORT.matcher(text.replaceAll("\\\\\\R", " "));
    while (statement.find()) {
      int dots = Objects.toString(statement.group(1), "").length();
      String parent = dots == 0 ? "" : file.replace('/', '.').replaceFirst("\\.py$", "");
      for (int level = 0; level < dots; level++) {
        parent = parent.substring(0, Math.max(0, parent.lastIndexOf('.')));
      }
      String base = parent + "." + Objects.toString(statement.group(2), "");
      names.add(base);
      words(statement.group(3).replaceAll("\\sas\\s+\\w+", ","))
          .forEach(name -> names.add(base + "." + name));
    }
    List<String> paths = new ArrayList<>();
    for (String name : names) {
      String folder = "";
      for (String part : parts(name)) {
        paths.add(folder + part + ".py");
        folder += part + "/";
        paths.add(folder + "__init__.py");
      }
    }
    return paths;
  }

  /** The files that the names in an Octave file could mean: plain, private, or in a package. */
  private static List<String> called(String file, String text) {
    String here = file.substring(0, file.lastIndexOf('/') + 1).replaceFirst("private/$", "");
    List<String> paths = new ArrayList<>();
    for (String name : words(COMMENT.matcher(text).replaceAll(""))) {
      String folder = "";
      paths.add(here + "private/" + parts(name).get(0) + ".m");
      for (String part : parts(name)) {
        paths.add(folder + part + ".m");
        folder += "+" + part + "/";
      }
    }
    return paths;
  }

  private static List<String> words(String text) {
    return DOTTED.matcher(text).results().map(MatchResult::group).distinct().toList();
  }

  private static List<String> parts(String dotted) {
    return Arrays.stream(dotted.split("\\.")).filter(part -> !part.isEmpty()).toList();
  }
}
