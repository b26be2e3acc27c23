package procrustes.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import procrustes.internal.io.FileSource;
import procrustes.internal.io.ProblemReader;
import procrustes.internal.io.ReadOptions;

/** Times the reading of labelled pairs of tables at two lengths, to show that it is linear. */
public final class ReadingBenchmark {
  private static final int COLUMNS = 300;
  private static final int REPEATS = 3;

  private ReadingBenchmark() {}

  /** Prints the best time for 5,000 and for 50,000 rows, and their ratio. */
  public static void main(String[] arguments) throws IOException {
    double few = seconds(5_000);
    double many = seconds(50_000);
    System.out.printf(
        Locale.ROOT,
        "5,000 rows: %.2f s; 50,000 rows: %.2f s; ratio %.1f%n",
        few,
        many,
        many / few);
  }

  private static double seconds(int rows) throws IOException {
    Path a = table(rows, 1);
    Path b = table(rows, 2);
    try {
      double best = Double.POSITIVE_INFINITY;
      for (int repeat = 0; repeat < REPEATS; repeat++) {
        long start = System.nanoTime();
        new ProblemReader(FileSource.LOCAL, notice -> {})
            .points(
                a.toString(), Optional.of(b.toString()), Optional.empty(), ReadOptions.defaults());
        best = Math.min(best, (System.nanoTime() - start) / 1e9);
      }
      return best;
    } finally {
      Files.delete(a);
      Files.delete(b);
    }
  }

  /** Each seed gives the same labels another order. */
  private static Path table(int rows, long seed) throws IOException {
    Random random = new Random(seed);
    List<Integer> order = new ArrayList<>(IntStream.range(0, rows).boxed().toList());
    Collections.shuffle(order, random);
    Stream<String> lines =
        order.stream()
            .map(
                row ->
                    random
                        .ints(COLUMNS, -99_999, 99_999)
                        .mapToObj(value -> String.valueOf(value / 1e4))
                        .collect(Collectors.joining(",", "word" + row + ",", "")));
    Iterable<String> once = lines::iterator;
    return Files.write(Files.createTempFile("table", ".csv"), once);
  }
}
