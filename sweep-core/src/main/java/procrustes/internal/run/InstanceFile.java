package procrustes.internal.run;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import procrustes.BadInputException;
import procrustes.internal.family.Family;
import procrustes.internal.family.Instance;
import procrustes.internal.family.ProcrustesInstance;
import procrustes.internal.io.AtomicFile;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.io.binary.BinaryWriter;

/** A .mat or .npz file that gives an instance to other tools. */
public record InstanceFile(Path file) {
  /** Refuses any other extension, and a folder that is not there. */
  public InstanceFile {
    if (!file.toString().matches("(?is).*\\.(mat|npz)")) {
      throw new BadInputException(file + ": an instance goes to a .mat or a .npz file");
    }
    if (!Files.isDirectory(file.toAbsolutePath().resolveSibling(""))) {
      throw new BadInputException(file + ": its folder does not exist");
    }
  }

  /**
   * Writes A, B, C and X0, or X0 alone for another objective, and runs none of a user's code.
   *
   * @return the names of the variables
   */
  public Set<String> write(Family family, long seed) throws IOException {
    Map<String, DMatrix> variables = new TreeMap<>();
    Instance instance = family.code().isPresent() ? null : family.generate(seed);
    variables.put("X0", instance == null ? family.size().randomStart(seed) : instance.start());
    if (instance instanceof ProcrustesInstance procrustes) {
      variables.putAll(KeptData.variables(procrustes.problem()));
    }
    AtomicFile.write(
        file,
        out -> {
          try {
            write(variables, new BufferedOutputStream(out));
          } catch (IOException e) {
            throw new UncheckedIOException(
                file + ": cannot be written (" + e.getMessage() + ")", e);
          }
        });
    return variables.keySet();
  }

  private void write(Map<String, DMatrix> variables, OutputStream out) throws IOException {
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".mat")) {
      new BinaryWriter(out).writeMat(variables);
    } else {
      Map<String, DMatrixRMaj> arrays = new TreeMap<>();
      variables.forEach(
          (name, matrix) ->
              arrays.put(
                  name,
                  MatrixFiles.dense(matrix, name + ", which only a .mat file keeps sparse,")));
      new BinaryWriter(out).writeNpz(arrays);
    }
    out.flush();
  }
}
