package procrustes.spark.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.schema.MessageType;
import procrustes.BadInputException;
import procrustes.internal.run.Column;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.Catalog;
import procrustes.internal.spec.SpecReader;
import procrustes.internal.spec.SpecWriter;
import procrustes.spark.store.fs.DamagedFileException;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.SmallFiles;
import procrustes.spark.store.fs.StoredFile;
import procrustes.spark.store.fs.Table;
import procrustes.spark.store.parquet.ParquetInput;
import procrustes.spark.store.parquet.ParquetOutput;

/**
 * A spec that was run in a folder: its resolved text, and beside it its run ids. With the ids,
 * counting what is missing needs neither the user's matrix files nor the release that wrote them.
 */
public final class StoredSpec {
  private static final String YAML = ".yaml";
  private static final String NAME = "procrustes.name";
  private static final String USAGE = "order.txt";
  private static final Pattern IDS = Pattern.compile("([0-9]{1,9}-[0-9a-f]{12})\\.parquet");

  private final Folder folder;
  private final String stem;
  private final StoredFile ids;

  private StoredSpec(Folder folder, String stem, StoredFile ids) {
    this.folder = folder;
    this.stem = stem;
    this.ids = ids;
  }

  /** Lists a folder's specs, oldest first. */
  public static List<StoredSpec> list(Folder folder) throws IOException {
    List<StoredSpec> specs = new ArrayList<>();
    Map<String, FileStatus> entries = folder.list(folder.specs());
    entries.forEach(
        (name, status) -> {
          Matcher ids = IDS.matcher(name);
          if (ids.matches() && entries.containsKey(ids.group(1) + YAML)) {
            specs.add(new StoredSpec(folder, ids.group(1), StoredFile.of(status)));
          }
        });
    return specs;
  }

  /** Stores a spec unless it is there and sound. The text is written last, and makes it count. */
  static void save(Folder folder, Sweep sweep, Quarantine quarantine) throws IOException {
    String yaml = SpecWriter.write(sweep);
    String fingerprint = fingerprint(sweep, yaml);
    int number = 1;
    for (StoredSpec spec : list(folder)) {
      if (spec.stem.endsWith(fingerprint)) {
        if (spec.isSound()) {
          noteUse(folder, spec.stem);
          return;
        }
        quarantine.take(spec.ids(), "specs", spec.stem);
        folder.delete(spec.text());
      } else {
        number = Math.max(number, Integer.parseInt(spec.stem, 0, spec.stem.indexOf('-'), 10) + 1);
      }
    }
    String stem = String.format(Locale.ROOT, "%04d-%s", number, fingerprint);
    writeIds(folder, new Path(folder.specs(), stem + Folder.PARQUET), sweep);
    SmallFiles.write(folder, new Path(folder.specs(), stem + YAML), yaml.getBytes(UTF_8));
    noteUse(folder, stem);
  }

  /** Reads the solvers' names and the code's versions from a folder's specs. */
  public static Catalog catalog(Folder folder) throws IOException {
    List<String> used = usage(folder);
    List<StoredSpec> specs = list(folder);
    specs.sort(Comparator.comparingInt(spec -> used.indexOf(spec.stem)));
    List<Sweep> newestFirst = new ArrayList<>();
    for (StoredSpec spec : specs) {
      try {
        newestFirst.add(0, SpecReader.outline(spec.yaml(), spec.fileName()));
      } catch (BadInputException e) {
        // Its rows are still good: they keep their labels, and count as current.
      }
    }
    return new Catalog(newestFirst);
  }

  /** A spec that is run again keeps its number, so the order of use is kept apart. */
  private static void noteUse(Folder folder, String stem) throws IOException {
    List<String> used = new ArrayList<>(usage(folder));
    if (used.isEmpty() || !used.get(used.size() - 1).equals(stem)) {
      used.remove(stem);
      used.add(stem);
      SavedFiles.write(folder, USAGE, String.join("\n", used).getBytes(UTF_8));
    }
  }

  private static List<String> usage(Folder folder) throws IOException {
    byte[] stems = SavedFiles.read(folder, USAGE);
    return stems == null ? List.of() : new String(stems, UTF_8).lines().toList();
  }

  private static void writeIds(Folder folder, Path file, Sweep sweep) throws IOException {
    var schema = new MessageType("spec", Table.field(Table.RUN_ID, Column.Type.STRING));
    ParquetOutput output = new ParquetOutput(folder, file, schema, Map.of(NAME, sweep.name()));
    try {
      for (int index = 0; index < sweep.size(); index++) {
        output.write(new SimpleGroup(schema).append(Table.RUN_ID, sweep.run(index).runId()));
      }
      output.finish();
    } catch (IOException e) {
      output.abandon(e);
      throw e;
    }
  }

  /** Returns the text's path inside the folder. */
  public String fileName() {
    return "specs/" + stem + YAML;
  }

  /** Returns the text's full location. */
  public String location() {
    return SavedFiles.location(text());
  }

  /** Returns the resolved spec. */
  public String yaml() throws IOException {
    try (InputStream in = folder.fileSystem().open(text())) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  /** Returns the sweep's name. */
  public String name() throws IOException {
    try (ParquetInput input = new ParquetInput(folder, ids)) {
      return input.metadata().getOrDefault(NAME, stem);
    }
  }

  /** Passes on the id of each run that the spec asks for. */
  public void forEachRun(Consumer<String> action) throws IOException {
    try (ParquetInput input = new ParquetInput(folder, ids)) {
      input.readCells(
          input.select(List.of(Table.RUN_ID)), cells -> action.accept(String.valueOf(cells[0])));
    }
  }

  public Path ids() {
    return ids.path();
  }

  public boolean isSound() throws IOException {
    try (ParquetInput input = new ParquetInput(folder, ids)) {
      input.verifyPages();
      return true;
    } catch (DamagedFileException e) {
      return false;
    }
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

  private Path text() {
    return new Path(folder.specs(), stem + YAML);
  }
}
