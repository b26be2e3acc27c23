package procrustes.internal.io.binary;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.ejml.data.DMatrix;
import procrustes.BadInputException;
import procrustes.internal.io.source.ForeignFormat;
import procrustes.internal.io.source.Origin;

/** Reads NumPy's {@code .npz}, a zip archive of {@code .npy} files, as it streams past. */
final class NpzReader {
  private static final String EXTENSION = ".npy";

  /** The arrays that SciPy saves beside the indices, in each of its sparse formats. */
  private static final Set<String> SPARSE_PARTS = Set.of("format", "shape", "data");

  private NpzReader() {}

  static DMatrix read(InputStream in, Variables variables, Origin origin) throws IOException {
    Set<String> sparseParts = new HashSet<>();
    try (ZipInputStream zip = new ZipInputStream(in)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (!entry.getName().endsWith(EXTENSION)) {
          throw ForeignFormat.ofArchive(entry.getName()).refusal(origin);
        }
        String name = entry.getName().substring(0, entry.getName().length() - EXTENSION.length());
        if (SPARSE_PARTS.contains(name)) {
          sparseParts.add(name);
        }
        variables.offer(name, array -> NpyReader.read(new BufferedInputStream(zip), array));
      }
    } catch (IllegalArgumentException e) {
      // Bad input is of this class too; the JDK throws it for a name that is not UTF-8.
      throw e instanceof BadInputException ? e : origin.error("the archive is damaged");
    }
    if (sparseParts.equals(SPARSE_PARTS)) {
      throw ForeignFormat.SCIPY_SPARSE.refusal(origin);
    }
    return variables.chosen();
  }
}
