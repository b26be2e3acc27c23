package procrustes.internal.spec;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/** Finds numbers such as 10,000 and 0,05 in a list, which YAML takes for two numbers each. */
final class SplitNumbers {
  private static final Pattern HEAD = Pattern.compile("[+-]?(0|[1-9]\\d{0,2})");
  private static final Pattern ZERO_LED = Pattern.compile("0\\d+(\\.\\d*)?([eE].*)?");
  private static final Pattern GROUP = Pattern.compile("\\d{3}");

  private SplitNumbers() {}

  /**
   * A comma with no space after it is suspect if a needless zero follows; or, in a list that has a
   * space after other commas, if it stands where a thousands mark or a decimal comma would.
   */
  static void refuse(String key, List<Node> items, Place file) {
    boolean spaced =
        IntStream.range(1, items.size()).anyMatch(i -> !touch(items.get(i - 1), items.get(i)));
    for (int i = 1; i < items.size(); i++) {
      if (items.get(i - 1) instanceof ScalarNode left
          && items.get(i) instanceof ScalarNode right
          && left.isPlain()
          && right.isPlain()
          && touch(left, right)
          && isSplit(left.getValue(), right.getValue(), spaced)) {
        String mark = left.getValue().equals("0") ? "." : "";
        throw file.of(left)
            .error(
                "in "
                    + key
                    + ", "
                    + left.getValue()
                    + ","
                    + right.getValue()
                    + " would be two values: write "
                    + left.getValue()
                    + mark
                    + right.getValue()
                    + " for one, or put a space after the comma for two");
      }
    }
  }

  private static boolean isSplit(String left, String right, boolean spaced) {
    return HEAD.matcher(left).matches()
        && (ZERO_LED.matcher(right).matches() || (spaced && GROUP.matcher(right).matches()));
  }

  private static boolean touch(Node left, Node right) {
    return right.getStartMark().map(Mark::getIndex).orElse(-1)
        == left.getEndMark().map(Mark::getIndex).orElse(-1) + 1;
  }
}
