package procrustes.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.internal.io.BinaryFiles.LITTLE;
import static procrustes.internal.io.BinaryFiles.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import procrustes.BadInputException;
import procrustes.testing.Programs;

/** Reads large files in a JVM with 16 MB of heap, which dies at its first OutOfMemoryError. */
class SmallHeapTest {
  private static final String BANNER = "%%MatrixMarket matrix ";

  @Test
  void whatFitsIsReadAndTheRestRefused(@TempDir Path folder)
      throws IOException, InterruptedException {
    StringBuilder diagonal =
        new StringBuilder(BANNER + "coordinate real general\n100000 100000 100000\n");
    for (int i = 1; i <= 100_000; i++) {
      diagonal.append(i).append(' ').append(i).append(" 2\n");
    }
    byte[] largeMat =
        LITTLE.compressed(
            LITTLE.variable(
                "A", 6, new int[] {2000, 2000}, LITTLE.element(2, new byte[4_000_000])));
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put("array.mtx", text(BANNER + "array real general\n5000 5000\n"));
    files.put("entries.mtx", text(BANNER + "coordinate real general\n9 9 100000000\n"));
    files.put("columns.mtx", text(BANNER + "coordinate real general\n1 1000000000 0\n"));
    files.put("large.npy", BinaryFiles.npy("<f8", "False", "5000, 5000", new byte[0]));
    files.put("large.mat", LITTLE.mat5(largeMat));
    files.put("long.csv.gz", Reading.gzip(text(("7,".repeat(49) + "7\n").repeat(50_000))));
    files.put("wide.csv", text("7,".repeat(2_000_000)));
    List<String> refused = List.copyOf(files.keySet());
    files.put("workspace.mat:B", LITTLE.mat5(largeMat, LITTLE.dense("B", 1, 1, 7)));
    files.put("sparse.mtx", text(diagonal.toString()));

    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx16m",
                "-XX:+UseSerialGC",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName()));
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Files.write(folder.resolve(file.getKey().split(":")[0]), file.getValue());
      command.add(folder.resolve(file.getKey()).toString());
    }
    String output = Programs.run(command);

    for (String name : refused) {
      assertThat(output)
          .containsPattern(name + ":.* needs a heap of about .*--driver-memory \\d+g");
    }
    assertThat(output)
        .contains(
            "workspace.mat:B is 1 x 1",
            "sparse.mtx is 100000 x 100000",
            "sparse.mtx: a dense 100000 x 100000 matrix has more entries");
  }

  /** Reads each argument, then makes it dense. */
  static final class Child {
    private Child() {}

    public static void main(String[] locations) {
      for (String location : locations) {
        try {
          DMatrix matrix = Reading.of(location, FileSource.LOCAL).matrix();
          System.out.println(location + " is " + matrix.getNumRows() + " x " + matrix.getNumCols());
          MatrixFiles.dense(matrix, location);
        } catch (BadInputException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }
}
