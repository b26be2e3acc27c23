package procrustes.internal.io.binary;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.zip.InflaterInputStream;
import org.ejml.data.DMatrix;
import procrustes.internal.io.source.LineReader;
import procrustes.internal.io.source.Origin;

/**
 * Reads MAT-files of level 5, which {@code save -v6} and {@code -v7} write. Variables that are not
 * wanted stream past unparsed, so a whole workspace costs only the memory of the one matrix.
 *
 * <p>The MFL library would be the natural choice, but version 0.5.15 rejects sparse matrices with
 * spare capacity or logical entries, and reads large {@code uint64} values as negative.
 */
final class Mat5Reader {
  static final int HEADER_BYTES = 128;

  private Mat5Reader() {}

  static DMatrix read(BufferedInputStream in, Variables variables, Origin origin)
      throws IOException {
    String header = new BinaryInput(in, ByteOrder.LITTLE_ENDIAN).text(HEADER_BYTES);
    ByteOrder order =
        switch (header.substring(HEADER_BYTES - 2)) {
          case "IM" -> ByteOrder.LITTLE_ENDIAN;
          case "MI" -> ByteOrder.BIG_ENDIAN;
          default -> throw Variables.damaged(origin);
        };
    BinaryInput tags = new BinaryInput(in, order);
    while (LineReader.peek(in, 1).length > 0) {
      long code = tags.uint32();
      Slice content = new Slice(in, tags.uint32());
      if (code == Mat5Elements.COMPRESSED) {
        offerCompressed(content, order, variables, origin);
      } else if (code == Mat5Elements.MATRIX) {
        Mat5Array.offer(new Mat5Elements(content, order, origin), variables, origin);
      } else {
        throw Variables.damaged(origin);
      }
      content.finish();
    }
    return variables.chosen();
  }

  private static void offerCompressed(
      Slice content, ByteOrder order, Variables variables, Origin origin) throws IOException {
    try (InputStream inflated = new BufferedInputStream(new InflaterInputStream(content))) {
      BinaryInput tag = new BinaryInput(inflated, order);
      if (tag.uint32() != Mat5Elements.MATRIX) {
        throw Variables.damaged(origin);
      }
      Slice array = new Slice(inflated, tag.uint32());
      if (Mat5Array.offer(new Mat5Elements(array, order, origin), variables, origin)) {
        inflated.transferTo(OutputStream.nullOutputStream()); // The checksum is at the end.
      }
    }
  }
}
