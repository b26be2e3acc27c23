package procrustes.internal.config;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.lang.reflect.InvocationTargetException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import procrustes.BadInputException;
import procrustes.internal.text.Text;

/**
 * One version of a user's class. Nothing loads it before {@link #instantiate}.
 *
 * @param name its binary name
 * @param hash of its bytes and those of the classes that it uses, or {@link #MISSING}
 */
public record UserClass(String name, String hash) implements Serializable {
  /** The hash of a class that was not there when the spec was read. */
  public static final String MISSING = "missing";

  private static final Pattern NAME =
      Pattern.compile("\\p{javaJavaIdentifierStart}(\\.?\\p{javaJavaIdentifierPart}){0,500}");
  private static final int SHORT_HASH = 8;

  /** Refuses what is not the name of a class. */
  public static String parseName(String text) {
    if (!NAME.matcher(text).matches() || text.endsWith(".java") || text.endsWith(".class")) {
      throw new BadInputException(
          "class must be a name such as org.example.Mine, not " + Text.quote(text));
    }
    return text;
  }

  /** The version that this thread would load. */
  public static UserClass find(String name) {
    return new UserClass(name, ClassHashes.of(name, loader()).orElse(MISSING));
  }

  /** As much of a script's or a class's hash as a label shows. */
  public static String abbreviate(String hash) {
    return hash.substring(0, Math.min(hash.length(), SHORT_HASH));
  }

  /** Says that the class is not there, and what to do. */
  public String notFound() {
    return "the class " + name + " was not found; name its jar with --jars";
  }

  /** Refuses any version but this one, whose results would be stored under the wrong id. */
  public void requirePresent() {
    String found = find(name).hash;
    if (found.equals(MISSING) || hash.equals(MISSING)) {
      throw new UserCodeException(Fault.MACHINE, notFound());
    }
    if (!found.equals(hash)) {
      throw new UserCodeException(
          Fault.MACHINE,
          "the class %s has changed: this run is of version %s, and the class path has %s"
              .formatted(name, abbreviate(hash), abbreviate(found)));
    }
  }

  /** The class files that the hash covers, as a jar; empty unless this version is present. */
  public Optional<byte[]> jar() throws IOException {
    if (hash.equals(MISSING) || !find(name).equals(this)) {
      return Optional.empty();
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream jar = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : ClassHashes.files(name, loader()).entrySet()) {
        jar.putNextEntry(new ZipEntry(file.getKey() + ".class"));
        jar.write(file.getValue());
      }
    }
    return Optional.of(bytes.toByteArray());
  }

  /** Loads and initialises the class, and makes an object. */
  public <T> T instantiate(Class<T> role, Fault blamed) {
    requirePresent();
    try {
      Class<?> type = Class.forName(name, false, loader());
      if (!role.isAssignableFrom(type)) {
        throw new UserCodeException(blamed, name + " does not implement " + role.getName());
      }
      return role.cast(type.getConstructor().newInstance());
    } catch (NoSuchMethodException | IllegalAccessException | InstantiationException e) {
      throw new UserCodeException(
          blamed,
          name + " must be public and not abstract, with a public constructor without arguments");
    } catch (InvocationTargetException e) {
      throw UserCodeException.thrownBy(blamed, name, e.getTargetException());
    } catch (ClassNotFoundException | LinkageError e) {
      UserCodeException cause = UserCodeException.thrownBy(blamed, name, e);
      throw new UserCodeException(cause.fault(), name + " failed to load: " + cause.getMessage());
    }
  }

  /** Spark puts the jars of {@code --jars} in the thread's loader, and not in ours. */
  private static ClassLoader loader() {
    return Objects.requireNonNullElse(
        Thread.currentThread().getContextClassLoader(), UserClass.class.getClassLoader());
  }
}
