package procrustes.internal.config;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import procrustes.internal.text.Fingerprint;

/** A value of {@code script}: where the file was, and its bytes, which travel with the sweep. */
public final class Script implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String location;
  private final byte @Nullable [] source;

  /** A script that has not been read. A stored spec needs no more to name its runs. */
  public Script(String location) {
    this(location, null);
  }

  public Script(String location, byte @Nullable [] source) {
    this.location = location;
    this.source = source;
  }

  /** The {@code code_hash} of a script with these bytes. */
  public static String hash(byte[] source) {
    return new Fingerprint().add(source).hex();
  }

  public String location() {
    return location;
  }

  /** Not to be modified. Null if the version that the spec names is no longer at its location. */
  public byte @Nullable [] source() {
    return source;
  }

  /** The file's name. */
  @Override
  public String toString() {
    return location.substring(location.lastIndexOf('/') + 1);
  }
}
