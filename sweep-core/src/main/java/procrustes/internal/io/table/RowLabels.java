package procrustes.internal.io.table;

import java.util.List;
import java.util.Optional;
import procrustes.internal.io.source.FileOptions;

/** What the form of a table shows its first column to hold. */
enum RowLabels {
  /** Numbers, though their values may yet show them to be ids. */
  NONE,
  /** Labels, judging only by their being text: a number among them puts that in doubt. */
  TEXT,
  /** Labels of any kind, as the header, the quoting or the option shows. */
  CERTAIN;

  /** Decides from the header, if any, and the first rows of numbers. */
  static RowLabels find(Optional<Row> header, List<Row> rows, FileOptions options) {
    if (options.rowLabels().isPresent()) {
      return options.rowLabels().get() ? CERTAIN : NONE;
    }
    Row first = rows.get(0);
    boolean shortHeader = header.filter(row -> row.width() == first.width() - 1).isPresent();
    boolean emptyCorner = header.filter(row -> row.cell(0).isEmpty()).isPresent();
    if (first.kind(0) == CellKind.NAME) {
      boolean named =
          header.filter(row -> ColumnName.of(row.cell(0)) != ColumnName.OTHER).isPresent();
      return shortHeader || emptyCorner || named ? CERTAIN : TEXT;
    }
    boolean quoted =
        rows.stream().allMatch(Row::quotesOnlyFirst)
            && Row.isInteger(first.cell(0))
            && (shortHeader || rows.size() > 1);
    return emptyCorner || quoted ? CERTAIN : NONE;
  }
}
