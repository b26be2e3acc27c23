package procrustes.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import procrustes.internal.io.source.Encodings;
import procrustes.internal.io.source.Origin;

/** Reads small text files, such as specs and queries, however they were saved. */
public final class TextFiles {
  private TextFiles() {}

  /**
   * Returns a file's text, without a byte-order mark and with {@code \n} for every line ending.
   * Text that is not Unicode is taken for Windows-1252, with a notice.
   *
   * @throws procrustes.BadInputException if the file is unreadable, too long or not text
   */
  public static String read(
      String location, FileSource source, int maxBytes, Consumer<String> notices) {
    Origin origin = new Origin(location, notices);
    try (InputStream in = source.open(location)) {
      byte[] bytes = in.readNBytes(maxBytes);
      if (in.read() >= 0) {
        throw origin.error("the file is longer than the limit of " + maxBytes + " bytes");
      }
      return decode(bytes, origin);
    } catch (IOException e) {
      throw origin.unreadable(e);
    }
  }

  private static String decode(byte[] bytes, Origin origin) {
    Charset charset = Encodings.detect(bytes);
    boolean mayBeLegacy =
        Encodings.declared(bytes).isEmpty()
            && (charset.equals(UTF_8) || charset.equals(Encodings.LEGACY));
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    Charset unicode = mayBeLegacy ? UTF_8 : charset;
    boolean broken = unicode.newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true).isError();
    String valid = normalise(decoded.flip().toString());
    String text = broken && mayBeLegacy ? normalise(new String(bytes, Encodings.LEGACY)) : valid;
    if (text.indexOf('\0') >= 0) {
      throw origin.error("not a text file");
    }
    if (broken) {
      long line = 1 + valid.chars().filter(c -> c == '\n').count();
      if (!mayBeLegacy) {
        throw origin.error(line, "not valid " + charset.name() + "; save the file as UTF-8");
      }
      origin.notice(
          line, "not UTF-8, so read as Windows-1252; if letters come out wrong, save it as UTF-8");
    }
    return text;
  }

  private static String normalise(String text) {
    return text.replaceFirst("^" + Encodings.BYTE_ORDER_MARK + "+", "")
        .replaceFirst("\\x1A\\z", "") // DOS's end-of-file mark
        .replaceAll("\r\r\n|\r\n?", "\n");
  }
}
