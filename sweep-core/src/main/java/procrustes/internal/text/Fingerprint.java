package procrustes.internal.text;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The first 128 bits of a SHA-256 hash. */
public final class Fingerprint {
  private final MessageDigest digest;
  private final ByteBuffer number = ByteBuffer.allocate(Long.BYTES);

  public Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /** The fingerprint of a text, as 32 hexadecimal digits. */
  public static String of(String text) {
    return new Fingerprint().add(text.getBytes(StandardCharsets.UTF_8)).hex();
  }

  public Fingerprint add(long value) {
    digest.update(number.putLong(0, value).array());
    return this;
  }

  public Fingerprint add(byte[] bytes) {
    digest.update(bytes);
    return this;
  }

  public String hex() {
    return HexFormat.of().formatHex(digest.digest(), 0, 16);
  }
}
