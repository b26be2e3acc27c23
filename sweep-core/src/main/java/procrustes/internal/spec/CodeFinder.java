package procrustes.internal.spec;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import procrustes.BadInputException;
import procrustes.internal.config.Language;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.Script;
import procrustes.internal.config.UserClass;
import procrustes.internal.config.UserCode;
import procrustes.internal.config.UserOptions;
import procrustes.internal.io.FileSource;
import procrustes.internal.run.user.ScriptImports;
import procrustes.internal.solve.MethodType;

/**
 * Finds the versions of the scripts and classes that a spec names. It reads bytes, and loads and
 * runs nothing. An entry that gives its {@code code_hash} needs no code to be there.
 */
final class CodeFinder {
  private static final int MAX_SCRIPT_BYTES = 1 << 20;

  private final String spec;
  private final FileSource files;
  private final Consumer<String> notices;
  private final Map<String, HashedScript> scripts = new HashMap<>();
  private final Set<String> missingClasses = new HashSet<>();

  private record HashedScript(Script script, String hash) {}

  CodeFinder(String spec, FileSource files, Consumer<String> notices) {
    this.spec = spec;
    this.files = files;
    this.notices = notices;
  }

  /** The values of {@link Parameters#USER_CODE} for a method that has such keys. */
  Map<Parameter<?>, Object> solverKeys(MethodType method, Map<String, Scalar> values) {
    Parameter<?> key = method.has(Parameters.SCRIPT) ? Parameters.SCRIPT : Parameters.CLASS;
    UserCode code = find(key, values);
    Map<Parameter<?>, Object> keys = new HashMap<>();
    keys.put(key, code.script() == null ? code.name() : code.script());
    keys.put(Parameters.CODE_HASH, code.hash());
    if (code.revision() != null) {
      keys.put(Parameters.REVISION, code.revision());
    }
    UserOptions options = OptionAxes.chosen(values);
    if (!options.isEmpty()) {
      keys.put(Parameters.OPTIONS, options);
    }
    return keys;
  }

  /** The code that an entry names under the key {@code script} or {@code class}. */
  UserCode find(Parameter<?> key, Map<String, Scalar> values) {
    Scalar given = values.get(Parameters.REVISION.key());
    Long revision = given == null ? null : given.as(Parameters.REVISION::parse);
    if (key.equals(Parameters.SCRIPT)) {
      HashedScript version = script(values);
      return new UserCode(version.script, version.script.toString(), version.hash, revision);
    }
    UserClass type = userClass(values);
    return new UserCode(null, type.name(), type.hash(), revision);
  }

  /** A class that is not there costs its own runs, and not the sweep. */
  private UserClass userClass(Map<String, Scalar> values) {
    Scalar named = required(Parameters.CLASS, values);
    String name = named.as(Parameters.CLASS::parse);
    Optional<String> pinned = pinned(values);
    if (pinned.isPresent()) {
      return new UserClass(name, pinned.get());
    }
    UserClass found = UserClass.find(name);
    if (found.hash().equals(UserClass.MISSING) && missingClasses.add(name)) {
      notices.accept(
          named.place().describe(found.notFound() + ". Without it, its runs will fail."));
    }
    return found;
  }

  private HashedScript script(Map<String, Scalar> values) {
    Scalar named = required(Parameters.SCRIPT, values);
    Optional<String> pinned = pinned(values);
    if (pinned.isEmpty()) {
      return named.as(name -> scripts.computeIfAbsent(files.resolve(spec, name), this::read));
    }
    String location = named.as(name -> files.resolve(spec, name));
    return scripts.computeIfAbsent(
        pinned.get() + "\0" + location, unused -> readIfUnchanged(location, pinned.get()));
  }

  /** A script may have been stored without the modules that it imports. */
  private HashedScript readIfUnchanged(String location, String hash) {
    Script script = new Script(location);
    try {
      Script found = gather(location);
      script =
          Stream.of(found, new Script(location, found.source(), Map.of()))
              .filter(version -> version.hash().equals(hash))
              .findFirst()
              .orElse(script);
    } catch (BadInputException e) {
      // Running it will say that it is gone.
    }
    return new HashedScript(script, hash);
  }

  private HashedScript read(String location) {
    Script script = gather(location);
    if (Language.of(location).isEmpty()) {
      throw new BadInputException(
          location + ": a script's name must end in .py for Python, or in .m for Octave");
    }
    return new HashedScript(script, script.hash());
  }

  private Script gather(String location) {
    byte[] source = bytes(location);
    if (source == null) {
      throw new BadInputException(location + ": no such file");
    }
    return ScriptImports.gather(location, source, path -> bytes(files.resolve(location, path)));
  }

  /** Null if there is no such file, or if a folder on its path is a file. */
  private byte @Nullable [] bytes(String location) {
    try (InputStream in = files.open(location)) {
      byte[] source = in.readNBytes(MAX_SCRIPT_BYTES);
      if (in.read() >= 0) {
        throw new BadInputException(
            location + ": a script may have at most " + MAX_SCRIPT_BYTES + " bytes");
      }
      return source;
    } catch (IOException e) {
      if (e instanceof FileNotFoundException
          || (e instanceof FileSystemException && !(e instanceof AccessDeniedException))) {
        return null;
      }
      throw new BadInputException(location + ": cannot be read (" + e + ")", e);
    }
  }

  private static Optional<String> pinned(Map<String, Scalar> values) {
    return Optional.ofNullable(values.get(Parameters.CODE_HASH.key()))
        .map(hash -> hash.as(Parameters.CODE_HASH::parse));
  }

  private static Scalar required(Parameter<?> key, Map<String, Scalar> values) {
    return Optional.ofNullable(values.get(key.key()))
        .orElseThrow(() -> new BadInputException("missing key '" + key.key() + "'"));
  }
}
