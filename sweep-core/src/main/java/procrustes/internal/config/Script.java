package procrustes.internal.config;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import procrustes.internal.text.Fingerprint;

/** A value of {@code script}: where the file was, and its bytes, which travel with the sweep. */
public final class Script implements Serializable {
  private static final long serialVersionUID = 2L;

  private final String location;
  private final byte @Nullable [] source;
  private final TreeMap<String, byte[]> modules;

  /** A script that has not been read. A stored spec needs no more to name its runs. */
  public Script(String location) {
    this(location, null, Map.of());
  }

  public Script(String location, byte @Nullable [] source, Map<String, byte[]> modules) {
    this.location = location;
    this.source = source;
    this.modules = new TreeMap<>(modules);
  }

  /** The {@code code_hash} of a script that has been read. Without modules, it is its bytes'. */
  public String hash() {
    Fingerprint fingerprint = new Fingerprint().add(Objects.requireNonNull(source));
    modules.forEach(
        (path, bytes) ->
            fingerprint
                .add(0)
                .add(path.getBytes(StandardCharsets.UTF_8))
                .add(bytes.length)
                .add(bytes));
    return fingerprint.hex();
  }

  public String location() {
    return location;
  }

  /** A stored spec may name a Python script that has any extension. */
  public Language language() {
    return Language.of(location).orElse(Language.PYTHON);
  }

  /** Not to be modified. Null if the version that the spec names is no longer at its location. */
  public byte @Nullable [] source() {
    return source;
  }

  /** The files beside it that it uses, by their paths from its folder. Not to be modified. */
  public SortedMap<String, byte[]> modules() {
    return modules;
  }

  /** The file's name. */
  @Override
  public String toString() {
    return location.substring(location.lastIndexOf('/') + 1);
  }
}
