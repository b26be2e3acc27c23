package procrustes.spark.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class JavaSerializationTest {
  @Test
  void aLargeValueNeedsNoLargeArray() throws IOException {
    double[] numbers = new SplittableRandom(1).doubles(JavaSerialization.CHUNK_BYTES).toArray();

    byte[][] chunks = JavaSerialization.wrap(numbers);

    assertThat(chunks.length).isEqualTo(Double.BYTES + 1);
    assertThat(JavaSerialization.unwrap(chunks, double[].class)).isEqualTo(numbers);
  }
}
