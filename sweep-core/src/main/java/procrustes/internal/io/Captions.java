package procrustes.internal.io;

import java.util.List;
import procrustes.internal.io.table.LabelledMatrix;

/**
 * What a written table says beside its numbers.
 *
 * @param labels the columns that stand left of them
 * @param names the name of each column of numbers, or none for a table without a header
 */
public record Captions(List<LabelledMatrix.Labels> labels, List<String> names) {
  public static final Captions NONE = new Captions(List.of(), List.of());
}
