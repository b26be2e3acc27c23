package procrustes.spark.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import procrustes.internal.run.InstanceBound.Completion;
import procrustes.internal.run.RunResult;
import procrustes.spark.store.fs.Table;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.Folders;

/** pandas, polars and DuckDB read every table of a migrated folder, as the manual says to. */
class ReadersIT extends StoreFixture {
  private static final String PYTHON = "PROCRUSTES_TEST_PYTHON";
  private static final String SCRIPT = "src/test/resources/procrustes/spark/store/read_tables.py";

  private final Map<Table, DoubleSummaryStatistics> expected = new EnumMap<>(Table.class);

  @Test
  void eachReaderGetsTheValuesThatWereStored() throws Exception {
    String python = System.getenv(PYTHON);
    assumeTrue(
        python != null || "true".equalsIgnoreCase(System.getenv("CI")), PYTHON + " is unset");
    assertThat(python)
        .as(PYTHON + ", a Python with pandas, PyArrow, polars and DuckDB")
        .isNotNull();
    Folders.copy(Path.of("src/test/resources/format-1/folder"), results);
    expectStored();
    expectNew();
    for (Table table : Table.values()) {
      Path file = firstFile(table.label());
      Files.writeString(file.resolveSibling("._" + file.getFileName()), "what macOS leaves");
      Path checkpoints = Files.createDirectory(file.resolveSibling(".ipynb_checkpoints"));
      Files.copy(file, checkpoints.resolve(file.getFileName()));
    }

    Path output = temporary.resolve("output");
    Process process =
        new ProcessBuilder(python, SCRIPT, results.toString())
            .redirectOutput(output.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();

    assertThat(process.waitFor()).isZero();
    assertThat(Files.readAllLines(output))
        .hasSize(3 * Table.values().length)
        .allSatisfy(
            line -> {
              String[] words = line.split(" ");
              var wanted = expected.get(Table.valueOf(words[1].toUpperCase(Locale.ROOT)));
              assertThat(Long.parseLong(words[2])).isEqualTo(wanted.getCount());
              assertThat(Double.parseDouble(words[3])).isCloseTo(wanted.getSum(), within(1e-6));
            });
  }

  private void expectStored() throws IOException {
    for (Table table : List.of(Table.RUNS, Table.TRACES)) {
      DuckDb.select("objective", results, table.label())
          .forEach(value -> expect(table, Double.parseDouble(value)));
    }
    try (Store store = open()) {
      List<StoredRow> runs = new ArrayList<>();
      store.forEachRun(List.of(), runs::add);
      for (StoredRow run : runs) {
        expect(Table.SOLUTIONS, weighted(snapshot().solution(run).data));
      }
    }
  }

  private void expectNew() throws IOException {
    staged.stageBound(folder, 0, Completion.DONE);
    staged.complete(folder);
    expect(Table.BOUNDS, staged.bound(0, Completion.DONE).bound().value());
    for (RunResult result : staged.results()) {
      expect(Table.RUNS, result.outcome().last().objective());
      result.trace().forEach(iterate -> expect(Table.TRACES, iterate.objective()));
      expect(Table.SOLUTIONS, weighted(result.solution().data));
    }
  }

  private void expect(Table table, double value) {
    expected.computeIfAbsent(table, unused -> new DoubleSummaryStatistics()).accept(value);
  }

  private static double weighted(double[] entries) {
    return IntStream.range(0, entries.length).mapToDouble(at -> (at + 1) * entries[at]).sum();
  }
}
