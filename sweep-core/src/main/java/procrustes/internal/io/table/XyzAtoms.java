package procrustes.internal.io.table;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import procrustes.internal.io.source.Delimiter;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.Line;
import procrustes.internal.io.source.Origin;

/**
 * The XYZ format of molecules: the number of atoms, a comment line, then an element and three
 * coordinates on each line. What extended XYZ adds to a line is left out.
 */
record XyzAtoms(TableLayout layout, long announcedAtoms) {
  private static final List<String> NAMES = List.of("element", "x", "y", "z");
  private static final Pattern COUNT = Pattern.compile("\\s*+\\d{1,9}\\s*+");

  /** Recognises the format by the first lines of a file. */
  static Optional<XyzAtoms> recognise(List<Line> preview, Origin origin) {
    if (preview.size() < 3 || !COUNT.matcher(preview.get(0).text()).matches()) {
      return Optional.empty();
    }
    long atoms = Long.parseLong(preview.get(0).text().strip());
    List<Row> rows =
        preview.stream().skip(2).limit(Math.max(1, atoms)).map(XyzAtoms::split).toList();
    Row first = rows.get(0);
    boolean named = origin.name().toLowerCase(Locale.ROOT).matches(".*\\.(?:ext)?xyz(?:\\.gz)?");
    // Under another name it must not take further columns from a table that starts with a count.
    boolean plain = first.isLabelled() && Line.words(first.line().text()).size() == NAMES.size();
    if (first.width() < NAMES.size() || !(named || plain)) {
      return Optional.empty();
    }
    TableLayout layout =
        new TableLayout(
            XyzAtoms::split,
            Delimiter.SPACE,
            preview.get(1).number(),
            0,
            NAMES.size(),
            NAMES,
            RowLabels.CERTAIN,
            new BitSet(),
            rows);
    return Optional.of(new XyzAtoms(layout, atoms));
  }

  /** Refuses a line that follows the last atom. */
  void requireRoom(int atoms, Line line, Origin origin) {
    if (atoms == announcedAtoms) {
      String file = FileOptions.forShell(origin.name());
      throw origin.error(
          line.number(),
          ("more follows the " + Origin.count(atoms, "atom") + " of the XYZ file's first frame; ")
              + ("to keep that frame: head -n "
                  + (line.number() - 1)
                  + " "
                  + file
                  + " > frame.xyz"));
    }
  }

  void requireRows(int atoms, Origin origin) {
    if (atoms < announcedAtoms) {
      throw origin.error(
          "the XYZ file is truncated: it ends after " + atoms + " of " + announcedAtoms + " atoms");
    }
  }

  private static Row split(Line line) {
    List<String> words = Line.words(line.text());
    return Row.of(line, words.subList(0, Math.min(words.size(), NAMES.size())));
  }
}
