package procrustes.internal.io;

import java.util.HashMap;
import java.util.Map;
import procrustes.BadInputException;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.io.source.OptionValue;
import procrustes.internal.io.source.ReadKey;

/**
 * Settles what the text files of one problem leave ambiguous. Immutable; every option defaults to
 * {@code auto}.
 */
public final class ReadOptions {
  private final Map<ReadKey, OptionValue> values;
  private final boolean inSpec;

  private ReadOptions(Map<ReadKey, OptionValue> values, boolean inSpec) {
    this.values = Map.copyOf(values);
    this.inSpec = inSpec;
  }

  /** Leaves everything to be detected, and words advice as flags. */
  public static ReadOptions defaults() {
    return new ReadOptions(Map.of(), false);
  }

  /** Leaves everything to be detected, and words advice as keys of a spec. */
  public static ReadOptions forSpec() {
    return new ReadOptions(Map.of(), true);
  }

  /**
   * Returns a copy with one option set, for all files ({@code yes}) or some ({@code a=yes,c=no}).
   *
   * @throws BadInputException if the value is unknown; the message names no file
   */
  public ReadOptions with(ReadKey key, String value) {
    Map<ReadKey, OptionValue> changed = new HashMap<>(values);
    changed.put(key, values.getOrDefault(key, OptionValue.AUTO).with(key, value));
    return new ReadOptions(changed, inSpec);
  }

  FileOptions of(FileRole role) {
    return new FileOptions(role, values, inSpec);
  }
}
