package procrustes.internal.io.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.List;
import org.ejml.data.DMatrix;
import org.jspecify.annotations.Nullable;
import procrustes.internal.io.source.Origin;

/** Reads the binary formats, which it knows by their first bytes. */
public final class BinaryReader {
  private static final String ZIP = "PK\3\4";
  private static final String MAT5 = "MATLAB 5";

  private BinaryReader() {}

  /** Whether a file that starts with these bytes is in one of the formats. */
  public static boolean recognises(byte[] head) {
    return holdsVariables(head) || startsWith(head, NpyReader.MAGIC);
  }

  /** Whether it is in one that holds matrices by name. */
  public static boolean holdsVariables(byte[] head) {
    return startsWith(head, ZIP) || startsWith(head, MAT5) || Mat4Reader.recognises(head);
  }

  /**
   * Reads the variable of this name, or the file's only one: a matrix or, if {@code several} are
   * welcome, those of a three-dimensional NumPy array.
   */
  public static List<DMatrix> read(
      byte[] head,
      BufferedInputStream in,
      @Nullable String variable,
      boolean several,
      Origin origin)
      throws IOException {
    Variables variables = new Variables(variable, origin);
    if (startsWith(head, ZIP)) {
      return NpzReader.read(head, in, variables, several, origin);
    }
    if (startsWith(head, MAT5)) {
      return List.of(Mat5Reader.read(in, variables, origin));
    }
    return Mat4Reader.recognises(head)
        ? List.of(Mat4Reader.read(in, variables, origin))
        : NpyReader.read(in, several, origin);
  }

  private static boolean startsWith(byte[] head, String magic) {
    return new String(head, ISO_8859_1).startsWith(magic);
  }
}
