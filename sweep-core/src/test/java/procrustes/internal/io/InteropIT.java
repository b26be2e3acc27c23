package procrustes.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.internal.io.Reading.literal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import procrustes.testing.Programs;
import procrustes.testing.SharedData;

/** NumPy, SciPy and Octave read our files and we read theirs, bit for bit. */
class InteropIT {
  private static final String BITS = ".bits";
  private static final double[][] MATRIX =
      literal("0.1 -1 2e23; 0.30000000000000004 0 -1.2345678901234567e-300");

  @TempDir Path folder;

  @Test
  void weReadWhatPythonWrites() throws Exception {
    readTheirs(python(), 99);
  }

  @Test
  void weReadWhatOctaveWrites() throws Exception {
    readTheirs(octave(), 27);
  }

  @Test
  void pythonReadsWhatWeWrite() throws Exception {
    writeOurs(
        python(), "x.mtx", "x.mtx.gz", "x.csv", "x.csv.gz", "x.tsv", "x.txt", "x.npy", "x.mat");
  }

  @Test
  void octaveReadsWhatWeWrite() throws Exception {
    writeOurs(octave(), "x.csv", "x.tsv", "x.txt", "x.mat");
  }

  private void readTheirs(List<String> program, int expectedFiles) throws Exception {
    run(program, "write");
    List<Path> files;
    try (Stream<Path> all = Files.list(folder)) {
      files = all.filter(file -> !file.toString().endsWith(BITS)).toList();
    }
    assertThat(files)
        .hasSize(expectedFiles)
        .allSatisfy(
            file -> {
              String location = file + (file.toString().endsWith("workspace.mat") ? ":A" : "");
              assertThat(Reading.of(location, FileSource.LOCAL).rows())
                  .isDeepEqualTo(theirValues(file));
            });
  }

  private void writeOurs(List<String> program, String... names) throws Exception {
    for (String name : names) {
      MatrixFiles.write(folder.resolve(name), new DMatrixRMaj(MATRIX));
    }
    run(program, "read");
    for (String name : names) {
      assertThat(theirValues(folder.resolve(name))).as(name).isDeepEqualTo(MATRIX);
    }
  }

  private void run(List<String> program, String action) throws Exception {
    List<String> command = new ArrayList<>(program);
    command.addAll(List.of(action, folder.toString()));
    Programs.run(command);
  }

  private static double[][] theirValues(Path file) throws IOException {
    return Files.readAllLines(Path.of(file + BITS)).stream()
        .map(
            row ->
                Arrays.stream(row.split(" "))
                    .mapToDouble(bits -> Double.longBitsToDouble(Long.parseUnsignedLong(bits, 16)))
                    .toArray())
        .toArray(double[][]::new);
  }

  private static List<String> python() {
    return List.of(Programs.python(), "src/test/python/interop.py");
  }

  private static List<String> octave() {
    return Programs.succeeds("octave-cli", "--version")
        ? List.of("octave-cli", "--norc", "--no-history", "src/test/octave/interop.m")
        : SharedData.unavailable("found no octave-cli");
  }
}
