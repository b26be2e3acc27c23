package procrustes.internal.io.infer;

import java.util.Arrays;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.Numbers;
import procrustes.internal.io.source.ReadKey;
import procrustes.internal.io.table.ColumnName;
import procrustes.internal.io.table.LabelledMatrix;

/** A bare yes for row labels that suits one file would cost the other its first coordinate. */
final class LabelsForAll {
  private LabelsForAll() {}

  /** Refuses where only the partner's first column looks like labels, and the widths agree. */
  static void question(LabelledMatrix file, LabelledMatrix partner) {
    FileOptions options = file.options();
    if (options.names(ReadKey.ROW_LABELS)
        || !options.rowLabels().orElse(false)
        || file.columns() + 1 != partner.columns()
        || !isMeasured(file)
        || isMeasured(partner)) {
      return;
    }
    String other = partner.options().role().key() + "=yes,";
    String own = options.role().key();
    throw file.origin()
        .error(
            "row labels were set for all files, but this one's first column looks like data; use "
                + options.spelled(ReadKey.ROW_LABELS, other + own + "=no")
                + " to keep it, or "
                + options.spelled(ReadKey.ROW_LABELS, other + own + "=yes")
                + " to skip it");
  }

  private static boolean isMeasured(LabelledMatrix file) {
    if (file.labels().isEmpty() || file.labels().get(0).position() > 0) {
      return false;
    }
    LabelledMatrix.Labels first = file.labels().get(0);
    double[] values =
        first.cells().stream().mapToDouble(cell -> Numbers.parse(cell.replace(',', '.'))).toArray();
    boolean likeIds =
        Series.rises(values)
            || (Series.isWhole(values) && Arrays.stream(values).allMatch(value -> value >= 0));
    return Arrays.stream(values).allMatch(Double::isFinite)
        && !likeIds
        && ColumnName.of(first.name()) == ColumnName.OTHER;
  }
}
