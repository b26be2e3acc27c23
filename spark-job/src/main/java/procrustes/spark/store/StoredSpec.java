package procrustes.spark.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.schema.MessageType;
import procrustes.internal.run.Column;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.SpecWriter;

/**
 * A spec that was run in a folder: its resolved text, and beside it its run ids. With the ids,
 * counting what is missing needs neither the user's matrix files nor the release that wrote them.
 */
public final class StoredSpec {
  private static final String YAML = ".yaml";
  private static final String NAME = "procrustes.name";

  private final Folder folder;
  private final String stem;

  private StoredSpec(Folder folder, String stem) {
    this.folder = folder;
    this.stem = stem;
  }

  /** Lists a folder's specs, oldest first. */
  static List<StoredSpec> list(Folder folder) throws IOException {
    List<StoredSpec> specs = new ArrayList<>();
    Set<String> withIds = folder.list(directory(folder), Folder.PARQUET).keySet();
    for (String stem : folder.list(directory(folder), YAML).keySet()) {
      if (withIds.contains(stem)) {
        specs.add(new StoredSpec(folder, stem));
      }
    }
    return specs;
  }

  /** Stores a spec unless it is there. The text is written last, and makes it count. */
  static void save(Folder folder, Sweep sweep) throws IOException {
    String yaml = SpecWriter.write(sweep);
    String fingerprint = fingerprint(sweep, yaml);
    int number = 1;
    for (StoredSpec spec : list(folder)) {
      if (spec.stem.endsWith(fingerprint)) {
        return;
      }
      if (spec.stem.matches("[0-9]{1,9}-.*")) {
        number = Math.max(number, Integer.parseInt(spec.stem, 0, spec.stem.indexOf('-'), 10) + 1);
      }
    }
    var spec = new StoredSpec(folder, String.format(Locale.ROOT, "%04d-%s", number, fingerprint));
    var schema = new MessageType("spec", Table.field(Table.RUN_ID, Column.Type.STRING));
    Map<String, String> metadata = Map.of(NAME, sweep.name());
    try (var writer = ParquetFiles.writer(folder, spec.file(Folder.PARQUET), schema, metadata)) {
      for (int index = 0; index < sweep.size(); index++) {
        writer.write(new SimpleGroup(schema).append(Table.RUN_ID, sweep.run(index).runId()));
      }
    }
    folder.write(spec.file(YAML), yaml);
  }

  /** Returns the text's path inside the folder. */
  public String fileName() {
    return "specs/" + stem + YAML;
  }

  /** Returns the text's full location. */
  public String location() {
    return file(YAML).toString();
  }

  /** Returns the resolved spec. */
  public String yaml() throws IOException {
    return folder.read(file(YAML));
  }

  /** Returns the sweep's name. */
  public String name() throws IOException {
    return ParquetFiles.footer(folder, file(Folder.PARQUET))
        .getKeyValueMetaData()
        .getOrDefault(NAME, stem);
  }

  /** Passes on the id of each run that the spec asks for. */
  public void forEachRun(Consumer<String> action) throws IOException {
    ParquetFiles.read(
        folder,
        file(Folder.PARQUET),
        List.of(Table.RUN_ID),
        row -> action.accept(row.getString(Table.RUN_ID, 0)));
  }

  /** The ids count too: the same text gives other runs once a matrix file has changed. */
  private static String fingerprint(Sweep sweep, String yaml) {
    long ids = 0;
    for (int index = 0; index < sweep.size(); index += sweep.solverCount()) {
      ids = 31 * ids + RunKey.of(sweep.run(index).runId()).high();
    }
    UUID hash = UUID.nameUUIDFromBytes((ids + yaml).getBytes(UTF_8));
    return hash.toString().substring(24);
  }

  private static Path directory(Folder folder) {
    return new Path(folder.root(), "specs");
  }

  private Path file(String suffix) {
    return new Path(directory(folder), stem + suffix);
  }
}
