package procrustes.internal.family;

/** What differs between the instances that a problem gives for different seeds. */
public enum SeedEffect {
  /** All seeds give one instance. */
  NOTHING,
  /** The objective is the same, and X₀ differs. */
  START,
  /** The objective differs, and X₀ too. */
  DATA
}
