package procrustes.internal.run;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.ejml.data.DMatrix;
import procrustes.internal.family.FilesFamily;
import procrustes.internal.io.FileSource;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.io.ProblemReader;
import procrustes.internal.io.ReadOptions;
import procrustes.internal.io.binary.BinaryWriter;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.wopp.ProcrustesData;

/**
 * The copy of a {@code files} problem that a results folder keeps: A, B and C as they were solved,
 * centred and weighted, in a MAT-file. It does not depend on how a later release reads tables.
 */
public final class KeptData {
  /** A larger problem is known to the folder by its hash alone. */
  public static final long MOST_BYTES = 64_000_000;

  private KeptData() {}

  /** The file's name in {@code specs/}. */
  public static String name(String problemId) {
    return "data-" + problemId + ".mat";
  }

  public static boolean isKept(FilesFamily family) {
    return bytes(family.problem()) <= MOST_BYTES;
  }

  /** A, B and C by their names, in order. */
  public static Map<String, DMatrix> variables(ProcrustesData data) {
    return new TreeMap<>(Map.of("A", data.a(), "B", data.b(), "C", data.c()));
  }

  public static void write(FilesFamily family, OutputStream out) throws IOException {
    new BinaryWriter(out).writeMat(variables(family.problem()));
  }

  /** Reads the copy at a location. The result's {@code id} tells whether it is sound. */
  public static FilesFamily read(String location, FileSource files) {
    ProblemReader reader = new ProblemReader(files, notice -> {});
    Function<String, DMatrix> variable =
        name -> reader.single(FileRole.A, location + ":" + name, ReadOptions.forSpec()).values();
    ProcrustesData data =
        new ProcrustesData(
            variable.apply("A"),
            MatrixFiles.dense(variable.apply("B"), "B"),
            MatrixFiles.dense(variable.apply("C"), "C"));
    return FilesFamily.of(data, location, Map.of());
  }

  private static long bytes(ProcrustesData data) {
    return variables(data).values().stream().mapToLong(BinaryWriter::matBytes).sum();
  }
}
