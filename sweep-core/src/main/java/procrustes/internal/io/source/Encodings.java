package procrustes.internal.io.source;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Tells the encoding of a text file from its bytes. */
public final class Encodings {
  /** The guess for text that is not Unicode. Numbers are the same in every such code page. */
  public static final Charset LEGACY = Charset.forName("windows-1252");

  public static final char BYTE_ORDER_MARK = '\uFEFF';

  // UTF-32LE comes before UTF-16LE, whose mark is the start of its own.
  private static final List<Charset> WIDE =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  private static final int SAMPLE_BYTES = 4096;

  private Encodings() {}

  /** The encoding that a byte-order mark declares. */
  public static Optional<Charset> declared(byte[] head) {
    if (hasMark(head, UTF_8)) {
      return Optional.of(UTF_8);
    }
    return WIDE.stream().filter(charset -> hasMark(head, charset)).findFirst();
  }

  /** The likeliest encoding of a file that starts with these bytes, which may end mid-character. */
  public static Charset detect(byte[] head) {
    return declared(head)
        .or(() -> WIDE.stream().filter(charset -> isMostlyAscii(head, charset)).findFirst())
        .orElseGet(() -> isUtf8(head) ? UTF_8 : LEGACY);
  }

  private static boolean hasMark(byte[] head, Charset charset) {
    byte[] mark = String.valueOf(BYTE_ORDER_MARK).getBytes(charset);
    return head.length >= mark.length && Arrays.equals(head, 0, mark.length, mark, 0, mark.length);
  }

  private static boolean isMostlyAscii(byte[] head, Charset charset) {
    String text = new String(head, 0, Math.min(head.length, SAMPLE_BYTES), charset);
    return 2 * text.chars().filter(c -> c > 0 && c < 0x80).count() > text.length();
  }

  private static boolean isUtf8(byte[] head) {
    CharBuffer decoded = CharBuffer.allocate(head.length);
    return !UTF_8.newDecoder().decode(ByteBuffer.wrap(head), decoded, false).isError();
  }
}
