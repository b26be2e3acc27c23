package procrustes.internal.family;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.internal.io.FileSource;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.io.ReadOptions;
import procrustes.internal.wopp.ProcrustesData;

/** Loads the matrices that a spec's {@code files} entries name, each file once. */
public final class MatrixLoader {
  static final List<String> KEYS =
      Stream.concat(Stream.of("a", "b", "c", "columns"), ReadOptions.keys().stream()).toList();

  private final String spec;
  private final FileSource source;
  private final Consumer<String> notices;
  private final Map<List<Object>, DMatrix> loaded = new HashMap<>();

  /** Finds files beside the spec at this location. */
  public MatrixLoader(String spec, FileSource source, Consumer<String> notices) {
    this.spec = spec;
    this.source = source;
    this.notices = notices;
  }

  FilesFamily family(FamilyValues values) {
    Map<String, Object> keys = new HashMap<>();
    ReadOptions options = ReadOptions.defaults();
    for (String key : ReadOptions.keys()) {
      ReadOptions before = options;
      options = values.find(key, text -> before.with(key, text)).orElse(before);
      values.find(key, text -> text).ifPresent(text -> keys.put(key, text));
    }
    Reading reading = new Reading(options, Map.copyOf(keys));
    DMatrix a = values.required("a", name -> load("a", name, reading, keys));
    DMatrixRMaj b = dense("b", values, reading, keys);
    DMatrixRMaj c = dense("c", values, reading, keys);
    Integer columns = values.find("columns", text -> Size.dimension("columns", text)).orElse(null);
    ProcrustesData problem = ProcrustesData.withDefaults(a, b, c, columns);
    keys.put("columns", problem.shape().n());
    return FilesFamily.of(problem, Objects.toString(keys.get("a")), keys);
  }

  private record Reading(ReadOptions options, Map<String, Object> asTyped) {}

  private @Nullable DMatrixRMaj dense(
      String key, FamilyValues values, Reading reading, Map<String, Object> keys) {
    return values
        .find(key, name -> MatrixFiles.dense(load(key, name, reading, keys), name))
        .orElse(null);
  }

  /** Reads a file, and notes its absolute location in {@code keys}. */
  private DMatrix load(String key, String name, Reading reading, Map<String, Object> keys) {
    String location = source.resolve(spec, name);
    keys.put(key, location);
    return loaded.computeIfAbsent(
        List.of(location, reading.asTyped),
        unused -> MatrixFiles.read(location, source, reading.options, notices));
  }
}
