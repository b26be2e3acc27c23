package procrustes.internal.stats.rows;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackedColumnTest {
  @Test
  void givesBackValuesOfEveryWidthAndShift() {
    Random random = new Random(1);
    for (int width = 0; width <= 64; width++) {
      for (int shift : new int[] {0, 1, 64 - width}) {
        long mask = width == 0 ? 0 : -1L >>> -width;
        long offset = random.nextLong();
        long[] values = random.longs(2100).map(bits -> offset + ((bits & mask) << shift)).toArray();
        PackedColumn column = new PackedColumn();
        for (long value : values) {
          column.add(value);
        }
        assertThat(IntStream.range(0, column.size()).mapToLong(column::get).toArray())
            .isEqualTo(values);
      }
    }
  }
}
