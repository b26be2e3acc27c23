package procrustes.spark.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Copies of results folders, and harm to do them. */
public final class Folders {
  private Folders() {}

  /** Copies a folder, if it exists, and returns the copy's path. */
  public static Path copy(Path from, Path to) throws IOException {
    if (Files.exists(from)) {
      try (Stream<Path> files = Files.walk(from)) {
        for (Path file : files.toList()) {
          Files.copy(file, to.resolve(from.relativize(file)));
        }
      }
    }
    return to;
  }

  /** Returns the size of each file under a folder, by its relative path. */
  public static Map<String, Long> contents(Path folder) throws IOException {
    Map<String, Long> sizes = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        sizes.put(folder.relativize(file).toString(), Files.size(file));
      }
    }
    return sizes;
  }

  /** Cuts a file to half its length, as an interrupted copy does. */
  public static Path truncate(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    return Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
  }

  /** Changes one byte of the first page of a Parquet file, and leaves its footer sound. */
  public static Path corrupt(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[45] ^= 1;
    return Files.write(file, bytes);
  }
}
