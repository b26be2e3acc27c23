package procrustes.internal.io.binary;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.ejml.data.DMatrix;
import procrustes.BadInputException;
import procrustes.internal.io.source.ForeignFormat;
import procrustes.internal.io.source.Origin;

/** Reads NumPy's {@code .npz}, a zip archive of {@code .npy} files. */
final class NpzReader {
  private static final String EXTENSION = ".npy";

  /** The arrays that SciPy saves beside the indices, in each of its sparse formats. */
  private static final Set<String> SPARSE_PARTS = Set.of("format", "shape", "data");

  /** The byte and the bit by which a member says that its size follows its data. */
  private static final int FLAGS = 6;

  private static final int SIZE_FOLLOWS = 8;

  private final Variables variables;
  private final boolean several;
  private final Origin origin;
  private final Set<String> sparseParts = new HashSet<>();
  private List<DMatrix> layers = List.of();

  private NpzReader(Variables variables, boolean several, Origin origin) {
    this.variables = variables;
    this.several = several;
    this.origin = origin;
  }

  static List<DMatrix> read(
      byte[] head, InputStream in, Variables variables, boolean several, Origin origin)
      throws IOException {
    NpzReader reader = new NpzReader(variables, several, origin);
    try {
      if (head.length > FLAGS && (head[FLAGS] & SIZE_FOLLOWS) != 0) {
        reader.readByDirectory(in);
      } else {
        reader.readInOrder(in);
      }
    } catch (IllegalArgumentException e) {
      // Bad input is of this class too; the JDK throws it for a name that is not UTF-8.
      throw e instanceof BadInputException ? e : origin.error("the archive is damaged");
    }
    if (reader.sparseParts.equals(SPARSE_PARTS)) {
      throw ForeignFormat.SCIPY_SPARSE.refusal(origin);
    }
    variables.chosen();
    return reader.layers;
  }

  private void readInOrder(InputStream in) throws IOException {
    try (ZipInputStream zip = new ZipInputStream(in)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        offer(entry, zip);
      }
    }
  }

  /** An archive that was written to a pipe has its sizes at the end, so it is read from a copy. */
  private void readByDirectory(InputStream in) throws IOException {
    Path copy = Files.createTempFile("procrustes", ".npz");
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      try (ZipFile zip = new ZipFile(copy.toFile())) {
        for (ZipEntry entry : Collections.list(zip.entries())) {
          CheckedInputStream member =
              new CheckedInputStream(zip.getInputStream(entry), new CRC32());
          if (offer(entry, member) && member.getChecksum().getValue() != entry.getCrc()) {
            throw new ZipException("wrong checksum");
          }
        }
      }
    } finally {
      Files.delete(copy);
    }
  }

  /** Says whether the member was read to its end. */
  private boolean offer(ZipEntry entry, InputStream member) throws IOException {
    if (!entry.getName().endsWith(EXTENSION)) {
      throw ForeignFormat.ofArchive(entry.getName()).refusal(origin);
    }
    String name = entry.getName().substring(0, entry.getName().length() - EXTENSION.length());
    if (SPARSE_PARTS.contains(name)) {
      sparseParts.add(name);
    }
    return variables.offer(
        name,
        array -> {
          layers = NpyReader.read(new BufferedInputStream(member), several, array);
          return layers.get(0);
        });
  }
}
