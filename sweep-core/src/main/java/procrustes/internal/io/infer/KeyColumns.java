package procrustes.internal.io.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import procrustes.internal.io.source.Numbers;

/** Brings two columns that a user named for the pairing into one spelling. */
final class KeyColumns {
  /** Whole numbers beyond this are times, such as nanoseconds, and no ids. */
  private static final double LARGEST_ID = 1e12;

  private KeyColumns() {}

  /** The cells without what all of them start and end with: s1_post and s2_post give 1 and 2. */
  static List<String> stems(List<String> cells) {
    String first = cells.get(0);
    int start = first.length();
    int end = first.length();
    for (String cell : cells) {
      while (!cell.regionMatches(0, first, 0, start)) {
        start--;
      }
      while (!cell.regionMatches(cell.length() - end, first, first.length() - end, end)) {
        end--;
      }
    }
    // A number stays whole, though all of 11, 12 and 13 start alike.
    int before = first.substring(0, start).replaceFirst("\\d++$", "").length();
    int after = first.substring(first.length() - end).replaceFirst("^\\d++", "").length();
    return cells.stream()
        .map(cell -> cell.substring(before, Math.max(before, cell.length() - after)))
        .toList();
  }

  /**
   * If both columns hold times, returns the right one with each time spelled as the left one that
   * is its nearest, provided that it is that one's nearest too, and within half of the usual step.
   */
  static Optional<List<String>> snapped(List<String> left, List<String> right) {
    double[] mine = values(left);
    double[] theirs = values(right);
    boolean ids = Series.isWhole(mine) && Series.isWhole(theirs) && mine[0] < LARGEST_ID;
    if (ids || !Series.rises(mine) || !Series.rises(theirs)) {
      return Optional.empty();
    }
    double reach = Math.min(medianStep(mine), medianStep(theirs)) / 2;
    List<String> snapped = new ArrayList<>();
    for (int row = 0; row < theirs.length; row++) {
      int partner = nearest(mine, theirs[row]);
      boolean paired =
          Math.abs(mine[partner] - theirs[row]) <= reach && nearest(theirs, mine[partner]) == row;
      snapped.add(paired ? left.get(partner) : right.get(row));
    }
    return Optional.of(snapped);
  }

  private static double[] values(List<String> cells) {
    return cells.stream().mapToDouble(cell -> Numbers.parse(cell.replace(',', '.'))).toArray();
  }

  private static double medianStep(double[] times) {
    double[] steps =
        IntStream.range(1, times.length)
            .mapToDouble(i -> times[i] - times[i - 1])
            .sorted()
            .toArray();
    return steps[steps.length / 2];
  }

  private static int nearest(double[] times, double time) {
    int found = Arrays.binarySearch(times, time);
    int above = Math.min(found < 0 ? -found - 1 : found, times.length - 1);
    return above > 0 && time - times[above - 1] < times[above] - time ? above - 1 : above;
  }
}
