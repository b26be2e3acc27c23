package procrustes.internal.stats;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/** The seeded resamples of a bootstrap, which depend only on the size of the sample. */
final class Resamples {
  static final int COUNT = 1999;
  private static final long SEED = 1;

  /** A study's samples mostly have one size, and drawing costs more than summing. */
  private static volatile int[] latest = {};

  private Resamples() {}

  /** {@link #COUNT} runs of {@code size} indices below {@code size}. The array is shared. */
  static int[] indices(int size) {
    int[] indices = latest;
    if (indices.length != COUNT * size) {
      UniformRandomProvider random = new SplitMix64(SEED);
      indices = new int[COUNT * size];
      Arrays.setAll(indices, i -> random.nextInt(size));
      latest = indices;
    }
    return indices;
  }
}
