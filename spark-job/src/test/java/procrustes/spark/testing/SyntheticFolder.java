package procrustes.spark.testing;

import static procrustes.spark.testing.Command.succeed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import procrustes.internal.io.FileSource;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.SpecReader;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.store.Store;
import procrustes.spark.store.fs.PartNames;
import procrustes.spark.store.fs.Table;

/**
 * A large folder in seconds. It has the spec and the run ids of a real sweep, and rows that are
 * copies of one seed's with other costs. The last instance is left for {@code run} to do.
 */
public record SyntheticFolder(Path spec, Sweep sweep, Path results) {
  /** About as many as a compaction puts into one part. */
  private static final int RUNS_A_PART = 1_000_000;

  /** Writes one problem class with so many solvers and seeds. It needs Spark for the first seed. */
  public static SyntheticFolder write(Path directory, int solvers, int seeds) throws IOException {
    String thetas =
        IntStream.range(0, solvers)
            .mapToObj(solver -> Double.toString(solver / (double) solvers))
            .collect(Collectors.joining(", "));
    String yaml =
        """
        name: synthetic
        problems: {family: wopp, structure: 1, size: 4x2}
        solvers: {theta: [%s]}
        record: {traces: false}
        seeds: {from: 1, to: %%d}
        """
            .formatted(thetas);
    Path model = Files.createDirectories(directory).resolve("model");
    succeed("run", Specs.write(directory, yaml.formatted(1)), "--out", model);
    Path spec = Specs.write(directory, yaml.formatted(seeds));
    Sweep sweep = SpecReader.read(spec.toString(), FileSource.LOCAL, notice -> {});
    Path results = directory.resolve("results");
    try (Store store = Store.open(HadoopFiles.folder(results.toString()), notice -> {})) {
      store.register(sweep);
    }
    String ids =
        "read_parquet('%s', file_row_number = true)"
            .formatted(DuckDb.files(results, "specs").get(0));
    DuckDb.query(
        "CREATE OR REPLACE TABLE model AS FROM %s JOIN (SELECT run_id, file_row_number AS place FROM %s) USING (run_id)"
            .formatted(DuckDb.table(model, "runs"), ids));
    for (int first = 0; first < sweep.size() - solvers; first += RUNS_A_PART) {
      DuckDb.query(
          """
          COPY (
            SELECT model.* EXCLUDE (place) REPLACE (
              id AS run_id, md5(draw::VARCHAR) AS instance_id, draw AS seed,
              (evaluations * (0.5 + random()))::BIGINT AS evaluations,
              objective + draw AS objective, initial_objective + draw AS initial_objective,
              solve_seconds * (0.5 + random()) AS solve_seconds)
            FROM (
              SELECT run_id AS id, file_row_number %% %1$d AS place, 1 + file_row_number // %1$d AS draw
              FROM %2$s WHERE file_row_number >= %3$d AND file_row_number < %4$d
            ) JOIN model USING (place)
          ) TO '%5$s/runs/%6$s.parquet'
          """
              .formatted(
                  solvers,
                  ids,
                  first,
                  Math.min(first + RUNS_A_PART, sweep.size() - solvers),
                  results,
                  PartNames.merged(Table.RUNS)));
    }
    return new SyntheticFolder(spec, sweep, results);
  }
}
