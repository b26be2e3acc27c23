package procrustes.internal.io.table;

import java.util.Arrays;
import java.util.regex.Pattern;

/** What a column's name says about its content. */
public enum ColumnName {
  /** Names things, and is hardly ever a measurement: id, resid, sample_id. */
  IDENTIFIER(
      "(?i:id|idx|[fiu]id|resid|resnum|resseq|resno|serial|subject|participant|patient|specimen"
          + "|rowid|rownames?|rownum|unnamed: 0|\\.\\.\\.1|.*[ _.-](?:id|idx|no\\.?|nr\\.?)|id[ _.-].*"
          + "|(?:sample|subject|point|atom|site|node|frame|track|user|item|cell|object)id)"
          + "|.*\\p{Ll}I[dD]"),

  /** Often names or orders the rows, but may be a measurement too: frame, time, index. */
  ORDINAL(
      "(?i)(?:(?:.*[ _.-])?(?:index|number|num|frame|time|timestamp)|row|no\\.?|nr\\.?|obs|observation|#|(?-i:[itn])"
          + "|(?:time|frame|t)[ _.-]\\p{L}++|timestep|step|epoch|iteration|trial|year|month|week|day|date"
          + "|sample|point|landmark|marker|atom|residue|node|vertex|site|station|plot|item|case"
          + "|name|label|key|code|word|token|gene)\\s*+(?:[(\\[].*)?"),

  OTHER(".*");

  private final Pattern pattern;

  ColumnName(String pattern) {
    this.pattern = Pattern.compile(pattern);
  }

  public static ColumnName of(String name) {
    return Arrays.stream(values())
        .filter(kind -> kind.pattern.matcher(name).matches())
        .findFirst()
        .orElse(OTHER);
  }
}
