package procrustes.internal.family;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What differs between the instances that a problem gives for different seeds. */
public enum SeedEffect implements FamilyType.SeedRule {
  /** All seeds give one instance. */
  NOTHING,
  /** The objective is the same, and X₀ differs. */
  START,
  /** The objective differs, and X₀ too. */
  DATA;

  /** As a rule, it holds for every member of a family. */
  @Override
  public SeedEffect apply(Function<String, @Nullable Object> columns) {
    return this;
  }
}
