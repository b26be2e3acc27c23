package procrustes.internal.config;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.regex.Pattern;
import procrustes.internal.text.Fingerprint;

/**
 * Hashes a class with all that it refers to, directly or not, besides the JDK, EJML and this
 * product. It reads class files as data, and loads none.
 */
final class ClassHashes {
  private static final Pattern IN_DESCRIPTOR = Pattern.compile("L([^;<\\[]+);");

  /** The product's own packages, and the libraries that its API exposes. */
  private static final Pattern PROVIDED =
      Pattern.compile("procrustes/([^/]+|internal/.*|spark/.*)|org/(ejml|jspecify)/.*");

  private static final Map<ClassLoader, Map<String, String>> KNOWN = new WeakHashMap<>();

  private static final int TEXT = 1;
  private static final int CLASS = 7;

  private ClassHashes() {}

  /**
   * Empty if the class cannot be read. A loader keeps what it has loaded, so a hash is kept too.
   */
  static synchronized Optional<String> of(String name, ClassLoader loader) {
    Map<String, String> known = KNOWN.computeIfAbsent(loader, unused -> new HashMap<>());
    return Optional.ofNullable(
        known.computeIfAbsent(name, unused -> hash(name, loader).orElse(null)));
  }

  private static Optional<String> hash(String name, ClassLoader loader) {
    SortedMap<String, byte[]> files = files(name, loader);
    Fingerprint fingerprint = new Fingerprint();
    files.values().forEach(bytes -> fingerprint.add(bytes.length).add(bytes));
    return files.isEmpty() ? Optional.empty() : Optional.of(fingerprint.hex());
  }

  /** The class files that the hash covers, by their paths without the extension. */
  static SortedMap<String, byte[]> files(String name, ClassLoader loader) {
    String root = name.replace('.', '/');
    SortedMap<String, byte[]> files = new TreeMap<>();
    Set<String> seen = new HashSet<>(Set.of(root));
    Deque<String> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      String next = pending.remove();
      read(next, loader)
          .ifPresent(
              bytes -> {
                files.put(next, bytes);
                references(bytes).stream()
                    .filter(used -> !PROVIDED.matcher(used).matches() && seen.add(used))
                    .forEach(pending::add);
              });
    }
    return files;
  }

  private static Optional<byte[]> read(String name, ClassLoader loader) {
    URL file = loader.getResource(name + ".class");
    if (file == null || file.getProtocol().equals("jrt")) {
      return Optional.empty();
    }
    try (InputStream in = loader.getResourceAsStream(name + ".class")) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** The classes that a constant pool names (JVM specification, 4.4). */
  private static List<String> references(byte[] classFile) {
    Map<Integer, String> texts = new HashMap<>();
    List<Integer> classes = new ArrayList<>();
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(classFile))) {
      in.skipNBytes(8);
      int count = in.readUnsignedShort();
      int index = 1;
      while (index < count) {
        int tag = in.readUnsignedByte();
        switch (tag) {
          case TEXT -> texts.put(index, in.readUTF());
          case CLASS -> classes.add(in.readUnsignedShort());
          default -> in.skipNBytes(length(tag));
        }
        index += length(tag) == Long.BYTES ? 2 : 1;
      }
    } catch (IOException e) {
      // Loading a damaged class will say what is wrong with it.
      return List.of();
    }
    List<String> names = new ArrayList<>();
    classes.forEach(index -> names.add(texts.getOrDefault(index, "")));
    for (String text : texts.values()) {
      IN_DESCRIPTOR.matcher(text).results().forEach(match -> names.add(match.group(1)));
    }
    return names;
  }

  /** The bytes of a constant of fixed length. */
  private static int length(int tag) {
    return switch (tag) {
      case 5, 6 -> 8; // long, double
      case 8, 16, 19, 20 -> 2; // string, method type, module, package
      case 15 -> 3; // method handle
      default -> 4;
    };
  }
}
