package procrustes.internal.spec;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import procrustes.internal.io.FileSource;
import procrustes.internal.run.Column;
import procrustes.internal.run.Columns;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Sweep;

/** Sweeps from text, for tests. */
public final class Specs {
  private Specs() {}

  public static Sweep read(String text) {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  public static Sweep read(byte[] bytes) {
    FileSource memory =
        new FileSource() {
          @Override
          public InputStream open(String location) throws IOException {
            return location.equals("s.yaml")
                ? new ByteArrayInputStream(bytes)
                : LOCAL.open(location);
          }

          @Override
          public String resolve(String baseFile, String relative) {
            return LOCAL.resolve(baseFile, relative);
          }
        };
    return SpecReader.read("s.yaml", memory, notice -> {});
  }

  public static List<String> runIds(Sweep sweep) {
    return IntStream.range(0, sweep.size()).mapToObj(i -> sweep.run(i).runId()).sorted().toList();
  }

  /** The cells of a row that running again must reproduce, with doubles as their bits. */
  public static List<Object> reproducible(RunResult result) {
    return Columns.RUNS.stream()
        .filter(
            column ->
                column.role() == Column.Role.CONFIGURATION || column.role() == Column.Role.OUTCOME)
        .map(column -> column.value().apply(result))
        .map(
            cell -> cell instanceof Double number ? (Object) Double.doubleToLongBits(number) : cell)
        .toList();
  }
}
