package procrustes.internal.spec;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.internal.family.FilesFamily;
import procrustes.internal.family.Size;
import procrustes.internal.io.FileSource;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.io.ReadOptions;
import procrustes.internal.wopp.ProcrustesData;

/** Loads the matrices that a spec's {@code files} entries name, each file once. */
final class MatrixLoader {
  static final List<String> KEYS =
      Stream.concat(Stream.of("a", "b", "c", "columns"), ReadOptions.keys().stream()).toList();

  private final String spec;
  private final FileSource source;
  private final Consumer<String> notices;
  private final Map<List<Object>, DMatrix> loaded = new HashMap<>();

  MatrixLoader(String spec, FileSource source, Consumer<String> notices) {
    this.spec = spec;
    this.source = source;
    this.notices = notices;
  }

  FilesFamily family(Families.Choice choice) {
    Map<String, Object> keys = new HashMap<>();
    ReadOptions options = ReadOptions.defaults();
    for (String key : ReadOptions.keys()) {
      Scalar value = choice.values().get(key);
      if (value != null) {
        ReadOptions before = options;
        options = value.as(text -> before.with(key, text));
        keys.put(key, value.text());
      }
    }
    Reading reading = new Reading(options, Map.copyOf(keys));
    DMatrix a = load("a", choice.required("a"), reading, keys);
    DMatrixRMaj b = dense("b", choice, reading, keys);
    DMatrixRMaj c = dense("c", choice, reading, keys);
    Integer columns =
        choice
            .find("columns")
            .map(value -> value.as(text -> Size.dimension("columns", text)))
            .orElse(null);
    ProcrustesData problem =
        choice.place().blame(() -> ProcrustesData.withDefaults(a, b, c, columns));
    keys.put("columns", problem.shape().n());
    return FilesFamily.of(problem, Objects.toString(keys.get("a")), keys);
  }

  private record Reading(ReadOptions options, Map<String, Object> asTyped) {}

  private @Nullable DMatrixRMaj dense(
      String key, Families.Choice choice, Reading reading, Map<String, Object> keys) {
    return choice
        .find(key)
        .map(file -> file.as(name -> MatrixFiles.dense(load(key, file, reading, keys), name)))
        .orElse(null);
  }

  /** Reads a file, and notes its absolute location in {@code keys}. */
  private DMatrix load(String key, Scalar file, Reading reading, Map<String, Object> keys) {
    String location = file.as(name -> source.resolve(spec, name));
    keys.put(key, location);
    return loaded.computeIfAbsent(
        List.of(location, reading.asTyped),
        unused ->
            file.place().blame(() -> MatrixFiles.read(location, source, reading.options, notices)));
  }
}
