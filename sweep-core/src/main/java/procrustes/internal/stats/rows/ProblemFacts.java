package procrustes.internal.stats.rows;

import static java.util.Comparator.comparing;
import static java.util.Comparator.naturalOrder;
import static java.util.Comparator.nullsFirst;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import procrustes.internal.family.SeedEffect;
import procrustes.internal.run.FamilyTypes;

/**
 * What a row says of its problem.
 *
 * @param id the column {@code problem_id}
 * @param name its data set, or else its family
 * @param dataSet whether its data came from outside, and so owe nothing to any other problem
 * @param keys a value for each of {@link FamilyTypes#labelColumns}
 */
public record ProblemFacts(
    String id,
    String family,
    String name,
    boolean dataSet,
    int m,
    int n,
    List<Key> keys,
    SeedEffect seedEffect) {
  /** The order in which problems are listed. */
  public static final Comparator<ProblemFacts> ORDER =
      comparing(ProblemFacts::family)
          .thenComparing(ProblemFacts::name)
          .thenComparing(ProblemFacts::compareKeys)
          .thenComparingInt(ProblemFacts::m)
          .thenComparingInt(ProblemFacts::n)
          .thenComparing(ProblemFacts::id);

  /** A family's key, whose value is a number, a text, or null in another family. */
  public record Key(String name, @Nullable Object value) {
    private static final Comparator<Key> ORDER =
        Comparator.<Key>comparingDouble(
                key ->
                    key.value instanceof Number number
                        ? number.doubleValue()
                        : Double.NEGATIVE_INFINITY)
            .thenComparing(Key::label, nullsFirst(naturalOrder()));

    /** A number needs its name, as in {@code structure 2}; a text speaks for itself. */
    public @Nullable String label() {
      if (value instanceof Number number) {
        return name + " " + number(number.doubleValue());
      }
      return value == null || value.toString().isEmpty() ? null : value.toString();
    }
  }

  /** Writes 60 and 1e-6, for Java's 60.0 and 1.0E-6. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return "none";
    }
    return value == (long) value
        ? Long.toString((long) value)
        : Double.toString(value).replace(".0E", "E").replace('E', 'e');
  }

  public String size() {
    return m + "x" + n;
  }

  private static int compareKeys(ProblemFacts a, ProblemFacts b) {
    int order = 0;
    for (int i = 0; order == 0 && i < a.keys.size(); i++) {
      order = Key.ORDER.compare(a.keys.get(i), b.keys.get(i));
    }
    return order;
  }
}
