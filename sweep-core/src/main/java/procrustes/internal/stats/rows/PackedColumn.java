package procrustes.internal.stats.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A growing array of 64-bit values in as few bits as they need, without loss. Each full block keeps
 * its values' distances from the least, without the zeros in which they all end: frame-of-reference
 * coding. A constant takes no room, and a count takes two or three bytes, even as a double.
 */
final class PackedColumn {
  private static final int BLOCK = 1024;

  @SuppressWarnings("ArrayRecordComponent") // Blocks are never compared.
  private record PackedBlock(long least, int shift, int width, long[] words) {
    static PackedBlock of(long[] values) {
      long least = Arrays.stream(values).min().orElseThrow();
      long used = 0;
      for (long value : values) {
        used |= value - least;
      }
      int shift = used == 0 ? 0 : Long.numberOfTrailingZeros(used);
      int width = Long.SIZE - Long.numberOfLeadingZeros(used >>> shift);
      long[] words = new long[BLOCK / Long.SIZE * width];
      for (int i = 0, bit = 0; width > 0 && i < BLOCK; i++, bit += width) {
        long code = (values[i] - least) >>> shift;
        words[bit / Long.SIZE] |= code << bit;
        if (bit % Long.SIZE + width > Long.SIZE) {
          words[bit / Long.SIZE + 1] |= code >>> -bit;
        }
      }
      return new PackedBlock(least, shift, width, words);
    }

    long get(int i) {
      if (width == 0) {
        return least;
      }
      int bit = i * width;
      long code = words[bit / Long.SIZE] >>> bit; // Java takes a shift's distance modulo 64.
      if (bit % Long.SIZE + width > Long.SIZE) {
        code |= words[bit / Long.SIZE + 1] << -bit;
      }
      return least + ((code & (-1L >>> -width)) << shift);
    }
  }

  private final List<PackedBlock> blocks = new ArrayList<>();
  private long[] open = new long[BLOCK / Long.SIZE];
  private int size;

  void add(long value) {
    if (size == open.length && size < BLOCK) {
      open = Arrays.copyOf(open, 2 * size);
    }
    open[size++ % BLOCK] = value;
    if (size % BLOCK == 0) {
      blocks.add(PackedBlock.of(open));
    }
  }

  long get(int row) {
    return row / BLOCK < blocks.size()
        ? blocks.get(row / BLOCK).get(row % BLOCK)
        : open[row % BLOCK];
  }

  int size() {
    return size;
  }
}
