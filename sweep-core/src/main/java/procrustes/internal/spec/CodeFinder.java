package procrustes.internal.spec;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import procrustes.BadInputException;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.Script;
import procrustes.internal.config.UserClass;
import procrustes.internal.config.UserOptions;
import procrustes.internal.io.FileSource;
import procrustes.internal.method.MethodType;

/**
 * Finds the versions of the scripts and classes that a spec names. It reads bytes, and loads and
 * runs nothing. An entry that gives its {@code code_hash} needs no code to be there.
 */
final class CodeFinder {
  private static final int MAX_SCRIPT_BYTES = 1 << 20;

  private final String spec;
  private final FileSource files;
  private final Consumer<String> notices;
  private final Map<String, Version> scripts = new HashMap<>();
  private final Set<String> missingClasses = new HashSet<>();

  private record Version(Script script, String hash) {}

  CodeFinder(String spec, FileSource files, Consumer<String> notices) {
    this.spec = spec;
    this.files = files;
    this.notices = notices;
  }

  /** The values of {@link Parameters#USER_CODE} for a method that has such keys. */
  Map<Parameter<?>, Object> solverKeys(MethodType method, Map<String, Scalar> values) {
    Map<Parameter<?>, Object> keys = new HashMap<>();
    if (method.has(Parameters.SCRIPT)) {
      Version version = script(values);
      keys.put(Parameters.SCRIPT, version.script);
      keys.put(Parameters.CODE_HASH, version.hash);
    } else {
      UserClass type = userClass(values);
      keys.put(Parameters.CLASS, type.name());
      keys.put(Parameters.CODE_HASH, type.hash());
    }
    UserOptions options = OptionAxes.chosen(values);
    if (!options.isEmpty()) {
      keys.put(Parameters.OPTIONS, options);
    }
    return keys;
  }

  /** A class that is not there costs its own runs, and not the sweep. */
  UserClass userClass(Map<String, Scalar> values) {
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

  private Version script(Map<String, Scalar> values) {
    Scalar named = required(Parameters.SCRIPT, values);
    Optional<String> pinned = pinned(values);
    if (pinned.isEmpty()) {
      return named.as(name -> scripts.computeIfAbsent(files.resolve(spec, name), this::read));
    }
    String location = named.as(name -> files.resolve(spec, name));
    return scripts.computeIfAbsent(
        pinned.get() + "\0" + location, unused -> readIfUnchanged(location, pinned.get()));
  }

  private Version readIfUnchanged(String location, String hash) {
    Version absent = new Version(new Script(location), hash);
    try {
      Version found = read(location);
      return found.hash.equals(hash) ? found : absent;
    } catch (BadInputException e) {
      return absent;
    }
  }

  private Version read(String location) {
    try (InputStream in = files.open(location)) {
      byte[] source = in.readNBytes(MAX_SCRIPT_BYTES);
      if (in.read() >= 0) {
        throw new BadInputException(
            location + ": a script may have at most " + MAX_SCRIPT_BYTES + " bytes");
      }
      return new Version(new Script(location, source), Script.hash(source));
    } catch (NoSuchFileException | FileNotFoundException e) {
      throw new BadInputException(location + ": no such file", e);
    } catch (IOException e) {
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
