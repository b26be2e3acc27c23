package procrustes.internal.io.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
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

  /** Reads the variable of this name, or the file's only matrix. */
  public static DMatrix read(
      byte[] head, BufferedInputStream in, @Nullable String variable, Origin origin)
      throws IOException {
    Variables variables = new Variables(variable, origin);
    if (startsWith(head, ZIP)) {
      return NpzReader.read(in, variables, origin);
    }
    if (startsWith(head, MAT5)) {
      return Mat5Reader.read(in, variables, origin);
    }
    return Mat4Reader.recognises(head)
        ? Mat4Reader.read(in, variables, origin)
        : NpyReader.read(in, origin);
  }

  private static boolean startsWith(byte[] head, String magic) {
    return new String(head, ISO_8859_1).startsWith(magic);
  }
}
