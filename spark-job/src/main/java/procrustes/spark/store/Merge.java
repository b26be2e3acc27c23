package procrustes.spark.store;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import procrustes.internal.run.Column;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.PartNames;
import procrustes.spark.store.fs.Table;
import procrustes.spark.store.parquet.ParquetInput;
import procrustes.spark.store.parquet.ParquetOutput;

/** An executor's share of a compaction: some parts copied into one, without their surplus rows. */
public final class Merge implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final long TARGET_BYTES = 64L << 20;
  private static final int MOST_PARTS = 500;

  private final Table lead;
  private final ArrayList<Part> parts = new ArrayList<>();
  private final HashMap<String, Set<RunKey>> surplus = new HashMap<>();
  private long bytes;
  private boolean required;

  private Merge(Table lead) {
    this.lead = lead;
  }

  /** Plans to rewrite the parts that must be, and the small ones. */
  static List<Merge> plan(PartIndex index) {
    List<Merge> merges = new ArrayList<>();
    for (Table lead : List.of(Table.RUNS, Table.BOUNDS)) {
      Merge merge = new Merge(lead);
      for (Part part : index.all()) {
        boolean required = index.mustRewrite(part);
        if (part.lead() == lead && (required || part.bytes() < TARGET_BYTES / 2)) {
          merge.parts.add(part);
          merge.surplus.put(part.name(), index.rowsOf(lead).surplus(part.name()));
          merge.bytes += part.bytes();
          merge.required |= required;
        }
        if (merge.bytes >= TARGET_BYTES || merge.parts.size() == MOST_PARTS) {
          merges.add(merge);
          merge = new Merge(lead);
        }
      }
      if (merge.required || merge.parts.size() > 1) {
        merges.add(merge);
      }
    }
    return merges;
  }

  /** Stages the merged part and returns its name, which is new for every attempt. */
  public String run(Folder folder) throws IOException {
    String name = PartNames.merged(lead);
    List<ParquetOutput> outputs = new ArrayList<>();
    try {
      for (Table table : tables()) {
        List<Part> sources = parts.stream().filter(part -> part.has(table)).toList();
        MessageType schema = schema(folder, table, sources);
        var output = new ParquetOutput(folder, Staging.file(folder, name, table), schema, Map.of());
        outputs.add(output);
        for (Part part : sources) {
          copy(folder, table, part, output);
        }
        output.finish();
      }
    } catch (IOException | RuntimeException e) {
      outputs.forEach(output -> output.abandon(e));
      throw e;
    }
    return name;
  }

  List<Part> sources() {
    return parts;
  }

  /** Returns the tables in which the merged part has a file. */
  List<Table> tables() {
    return parts.stream().flatMap(part -> part.files().keySet().stream()).distinct().toList();
  }

  /** Returns this release's columns, and any that another release has stored. */
  private static MessageType schema(Folder folder, Table table, List<Part> sources)
      throws IOException {
    Map<String, Type> fields = new LinkedHashMap<>();
    table.schema().getFields().forEach(field -> fields.put(field.getName(), field));
    for (Part part : sources) {
      try (ParquetInput input = new ParquetInput(folder, part.file(table))) {
        input.schema().getFields().forEach(field -> fields.putIfAbsent(field.getName(), field));
      }
    }
    return new MessageType(table.label(), List.copyOf(fields.values()));
  }

  /** No run of a part without a file of traces has a trace, whatever its row used to say. */
  private void copy(Folder folder, Table table, Part part, ParquetOutput output)
      throws IOException {
    List<Type> fields = new ArrayList<>(output.schema().getFields());
    List<Integer> denied = new ArrayList<>();
    Table.RECORDED.forEach(
        (recorded, column) -> {
          if (table == Table.RUNS && !part.has(recorded)) {
            // Under a name that no file has, the field is read empty and can be set.
            int field = output.schema().getFieldIndex(column);
            fields.set(field, Table.field("not " + column, Column.Type.BOOLEAN));
            denied.add(field);
          }
        });
    Set<RunKey> dropped = surplus.getOrDefault(part.name(), Set.of());
    try (ParquetInput input = new ParquetInput(folder, part.file(table))) {
      input.read(
          new MessageType(table.label(), fields),
          row -> {
            if (dropped.isEmpty() || !dropped.contains(RunKey.of(row.getString(table.key(), 0)))) {
              denied.forEach(field -> row.add(field, false));
              output.write(row);
            }
          });
    }
  }
}
