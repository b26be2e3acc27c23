package procrustes.internal.io.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.io.source.Delimiter;
import procrustes.internal.io.source.Line;
import procrustes.internal.io.source.Origin;

/** The formats of atoms and landmarks, which declare what their columns are. */
enum PointFormat {
  /**
   * A count, a comment, and an atom on each line. Extended XYZ lists the columns in the comment.
   */
  XYZ {
    @Override
    Frame read(FrameReader in) throws IOException {
      long atoms = in.count(COUNT, "the number of atoms");
      Line comment = in.line();
      Map<String, Integer> places = properties(comment.text());
      Integer x = places.get("pos");
      if (x == null) {
        throw in.origin()
            .error(comment.number(), "Properties has no pos:R:3, the atoms' positions");
      }
      Map<String, Integer> labels = new LinkedHashMap<>();
      Optional.ofNullable(places.getOrDefault("species", places.get("z")))
          .ifPresent(place -> labels.put("element", place));
      Optional.ofNullable(places.get("id")).ifPresent(place -> labels.put("id", place));
      return in.frame(in.points(atoms, "atoms", labels, List.of(x, x + 1, x + 2), Delimiter.SPACE));
    }
  },

  /** Rohlf's format: LM=n or LM3=n, the landmarks, and then lines such as ID=name. */
  TPS {
    @Override
    Frame read(FrameReader in) throws IOException {
      int axes = in.nextMatches(SPATIAL_LANDMARKS) ? 3 : 2;
      LabelledMatrix points = in.points(in.count(LANDMARKS, "LM= or LM3="), axes);
      Map<String, String> facts = new HashMap<>();
      while (in.hasMore() && !in.nextMatches(LANDMARKS)) {
        Line line = in.line();
        String[] fact = line.text().split("=", 2);
        if (fact.length == 2) {
          facts.put(fact[0].strip().toUpperCase(Locale.ROOT), fact[1].strip());
        } else if (!facts.containsKey("POINTS") && !facts.containsKey("VARIABLES")) {
          throw in.origin()
              .error(
                  line.number(),
                  "more follows the " + points.rows() + " landmarks that LM announces");
        }
      }
      if (facts.containsKey("SCALE")) {
        in.origin().notice("read the coordinates as they stand, without their SCALE");
      }
      if (facts.containsKey("POINTS")) {
        in.origin().notice("skipped the points of curves and outlines");
      }
      String name = facts.getOrDefault("ID", facts.getOrDefault("IMAGE", ""));
      Frame frame = in.frame(points);
      String called = name.isEmpty() ? frame.name() : name;
      return new Frame(called, Sheet.of(withMissing(points, called)));
    }
  },

  /** The landmarks of the iBUG face data sets: a version, a count, and the points in braces. */
  PTS {
    @Override
    Frame read(FrameReader in) throws IOException {
      in.line();
      long count = in.count(POINT_COUNT, "n_points:");
      in.skip("{");
      LabelledMatrix points = in.points(count, in.nextMatches(THREE_WORDS) ? 3 : 2);
      in.skip("}");
      return in.frame(points);
    }
  },

  /** The markups of 3D Slicer. Their ids count the clicks, so only the labels are kept. */
  FCSV {
    @Override
    Frame read(FrameReader in) throws IOException {
      List<String> columns = List.of("id,x,y,z,ow,ox,oy,oz,vis,sel,lock,label".split(",", -1));
      while (in.nextMatches(COMMENT)) {
        Line line = in.line();
        String[] fact = line.text().substring(1).strip().split("\\s*+=\\s*+", 2);
        if (fact.length == 2 && fact[0].equals("columns")) {
          columns = List.of(fact[1].split("\\s*+,\\s*+", -1));
        } else if (fact.length == 2 && fact[0].equals("CoordinateSystem")) {
          in.origin()
              .notice("read the coordinates as they stand, in the system " + Origin.quote(fact[1]));
        }
      }
      List<Integer> axes = Stream.of("x", "y", "z").map(columns::indexOf).toList();
      if (axes.contains(-1)) {
        throw in.origin().error("the line '# columns' must name x, y and z");
      }
      Map<String, Integer> labels =
          columns.contains("label") ? Map.of("label", columns.indexOf("label")) : Map.of();
      return in.frame(in.points(FrameReader.TO_THE_END, "points", labels, axes, Delimiter.COMMA));
    }
  };

  private static final Pattern COUNT = Pattern.compile("(\\d{1,9})");
  private static final Pattern PROPERTIES =
      Pattern.compile("(?i)\\bProperties\\s*+=\\s*+\"?((?:\\w++:[SRIL]:\\d{1,4}:?)++)");
  private static final Pattern LANDMARKS = Pattern.compile("(?i)LM3?\\s*+=\\s*+(\\d{1,9})");
  private static final Pattern SPATIAL_LANDMARKS = Pattern.compile("(?i)LM3.*");
  private static final Pattern POINT_COUNT = Pattern.compile("n_points:\\s*+(\\d{1,9})");
  private static final Pattern THREE_WORDS = Pattern.compile("\\S++\\s++\\S++\\s++\\S++");
  private static final Pattern COMMENT = Pattern.compile("#.*");

  /** Reads the frame at which the file stands. */
  abstract Frame read(FrameReader in) throws IOException;

  /** Recognises a format by the first lines of a file. */
  static Optional<PointFormat> of(List<Line> preview, String fileName) {
    String first = preview.get(0).text().strip();
    if (LANDMARKS.matcher(first).matches()) {
      return Optional.of(TPS);
    }
    if (first.startsWith("# Markups fiducial file")) {
      return Optional.of(FCSV);
    }
    if (preview.size() < 3) {
      return Optional.empty();
    }
    String second = preview.get(1).text().strip();
    if (first.startsWith("version:") && POINT_COUNT.matcher(second).matches()) {
      return Optional.of(PTS);
    }
    Row atom = Row.of(preview.get(2), Line.words(preview.get(2).text()));
    // Under another name it must not take further columns from a table that starts with a count.
    boolean isXyz =
        PROPERTIES.matcher(second).find()
            || (atom.width() == 4 && atom.isLabelled())
            || (atom.width() >= 4 && fileName.matches("(?i).*\\.(?:ext)?xyz(?:\\.gz)?"));
    return Optional.of(XYZ).filter(xyz -> isXyz && COUNT.matcher(first).matches());
  }

  /** The first column of each property, from a list such as species:S:1:pos:R:3. */
  private static Map<String, Integer> properties(String comment) {
    Matcher matcher = PROPERTIES.matcher(comment);
    List<String> fields =
        List.of((matcher.find() ? matcher.group(1) : "species:S:1:pos:R:3").split(":", -1));
    Map<String, Integer> places = new HashMap<>();
    int place = 0;
    for (int field = 0; field + 2 < fields.size(); field += 3) {
      places.put(fields.get(field).toLowerCase(Locale.ROOT).replace("positions", "pos"), place);
      place +=
          fields.get(field + 2).matches("\\d{1,4}") ? Integer.parseInt(fields.get(field + 2)) : 1;
    }
    return places;
  }

  /** Among pixels, which are never negative, tpsDig writes −1 for a landmark that is missing. */
  private static LabelledMatrix withMissing(LabelledMatrix points, String name) {
    Map<Integer, String> missing = new TreeMap<>(points.missing());
    DMatrixRMaj values = points.values().copy();
    for (int row = 0; row < points.rows(); row++) {
      if (Arrays.stream(points.row(row)).allMatch(value -> value == -1)) {
        missing.put(
            row,
            points.origin().name()
                + ": landmark "
                + (row + 1)
                + " of specimen "
                + Origin.quote(name)
                + " is -1, and so missing");
        Arrays.fill(values.data, row * values.numCols, (row + 1) * values.numCols, Double.NaN);
      }
    }
    return Arrays.stream(values.data).anyMatch(value -> value < 0)
        ? points
        : new LabelledMatrix(
            values,
            points.names(),
            points.positions(),
            points.labels(),
            points.unread(),
            missing,
            points.gaps(),
            points.options(),
            points.origin());
  }
}
