package procrustes.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import procrustes.BadInputException;
import procrustes.internal.io.table.LabelledMatrix;

/** Random labelled point sets, saved in random forms, give the clean matrices or a question. */
class AnyFormTest {
  private static final int PAIRS = 500;

  private enum Labels {
    NONE,
    WORDS,
    TOKENS,
    IDS,
    FRAMES,
    TIMES,
    PANDAS,
    UNNAMED_COUNT
  }

  private enum Header {
    NONE,
    NAMES,
    WAVELENGTHS,
    YEARS
  }

  private enum Form {
    COMMAS,
    SEMICOLONS,
    TABS,
    SPACES,
    WORD2VEC,
    XYZ,
    NPZ
  }

  @Test
  void neverAnotherResult(@TempDir Path folder) throws IOException {
    int asked = 0;
    for (int seed = 1; seed <= PAIRS; seed++) {
      Pair pair = new Pair(new SplittableRandom(seed));
      String a = pair.save(pair.a, false, folder.resolve("a"));
      String b = pair.save(pair.b, true, folder.resolve("b"));
      try {
        ProblemReader.Points read =
            new ProblemReader(FileSource.LOCAL, notice -> {})
                .points(a, Optional.of(b), Optional.empty(), ReadOptions.defaults());
        assertThat(rows(read.a())).as("A of seed %d", seed).isDeepEqualTo(Reading.rows(pair.a));
        assertThat(rows(read.b().orElseThrow()))
            .as("B of seed %d", seed)
            .isDeepEqualTo(Reading.rows(pair.b));
      } catch (BadInputException question) {
        asked++;
        assertThat(question.getMessage()).as("seed %d", seed).containsPattern("use --[a-z-]+ ");
      }
    }
    assertThat(asked).isLessThanOrEqualTo(PAIRS / 10);
  }

  private static double[][] rows(LabelledMatrix table) {
    return Reading.rows(MatrixFiles.dense(table.values(), "table"));
  }

  /** Two point sets, and the labels that their files may have in common. */
  private static final class Pair {
    private final SplittableRandom random;
    private final DMatrixRMaj a;
    private final DMatrixRMaj b;
    private final Labels labels;
    private final List<String> cells;
    private boolean aIsLabelled;

    Pair(SplittableRandom random) {
      this.random = random;
      int rows = random.nextInt(5, 30);
      int columns = random.nextInt(2, 6);
      double unit = Math.pow(10, random.nextInt(0, 2));
      a = points(rows, columns, unit);
      b = points(rows, columns, unit);
      labels = pick(Labels.values());
      int first = random.nextInt(2, 900);
      cells = IntStream.range(0, rows).mapToObj(row -> label(row, first)).toList();
    }

    /** B's rows are shuffled only where both files have the labels to undo it. */
    String save(DMatrixRMaj points, boolean second, Path file) throws IOException {
      Form form = pick(Form.values());
      if (form == Form.NPZ) {
        return npz(points, Path.of(file + ".npz"));
      }
      boolean words = labels == Labels.WORDS || labels == Labels.TOKENS;
      if ((form == Form.XYZ && points.numCols != 3) || (form == Form.WORD2VEC && !words)) {
        form = Form.COMMAS;
      }
      boolean labelled =
          form == Form.WORD2VEC
              || (form != Form.XYZ && labels != Labels.NONE && random.nextInt(5) > 0);
      List<Integer> order = new ArrayList<>(IntStream.range(0, points.numRows).boxed().toList());
      if (second && labelled && aIsLabelled && labels != Labels.TIMES && random.nextBoolean()) {
        Collections.shuffle(order, new Random(random.nextLong()));
      }
      aIsLabelled = labelled;
      return Files.write(file, lines(points, order, form, labelled)).toString();
    }

    private List<String> lines(
        DMatrixRMaj points, List<Integer> order, Form form, boolean labelled) {
      boolean table = form != Form.XYZ && form != Form.WORD2VEC;
      String separator =
          Map.of(Form.COMMAS, ",", Form.SEMICOLONS, ";", Form.TABS, "\t").getOrDefault(form, " ");
      int textAt = table && random.nextInt(4) == 0 ? random.nextInt(1, points.numCols + 1) : -1;
      boolean needsName =
          labelled
              && List.of(Labels.IDS, Labels.FRAMES, Labels.TIMES, Labels.PANDAS).contains(labels);
      Header header = table ? pick(Header.values()) : Header.NONE;
      header = needsName && header == Header.NONE ? Header.NAMES : header;
      List<String> lines = new ArrayList<>();
      if (!table) {
        lines.add(
            form == Form.XYZ
                ? points.numRows + "\na molecule"
                : points.numRows + " " + points.numCols);
      } else if (random.nextInt(6) == 0) {
        lines.add("# measured in May");
      }
      if (header != Header.NONE) {
        lines.add(
            line(
                labelled ? corner() : null,
                names(header, points.numCols),
                textAt,
                "group",
                separator));
      }
      for (int row : order) {
        Stream<String> numbers =
            IntStream.range(0, points.numCols)
                .mapToObj(
                    column ->
                        BigDecimal.valueOf(points.get(row, column))
                            .stripTrailingZeros()
                            .toPlainString())
                .map(text -> form == Form.SEMICOLONS ? text.replace('.', ',') : text);
        String label = form == Form.XYZ ? "C" : labelled ? cells.get(row) : null;
        if (label != null && form == Form.SEMICOLONS) {
          label = label.replace('.', ',');
        }
        lines.add(line(label, numbers, textAt, row % 2 == 0 ? "wet" : "dry", separator));
      }
      return lines;
    }

    private static String line(
        String label, Stream<String> numbers, int textAt, String text, String separator) {
      List<String> line = new ArrayList<>(numbers.toList());
      if (textAt > 0) {
        line.add(textAt, text);
      }
      if (label != null) {
        line.add(0, label);
      }
      return String.join(separator, line);
    }

    private static Stream<String> names(Header header, int columns) {
      return IntStream.range(0, columns)
          .mapToObj(
              column ->
                  switch (header) {
                    case WAVELENGTHS -> String.valueOf(450 + 100 * column);
                    case YEARS -> String.valueOf(2019 + column);
                    default -> "xyzuv".substring(column, column + 1);
                  });
    }

    private String corner() {
      return switch (labels) {
        case IDS -> pick(new String[] {"id", "resid", "sample_id", "SubjectID"});
        case FRAMES -> "frame";
        case TIMES -> "time";
        case PANDAS -> "";
        case UNNAMED_COUNT -> "tree";
        default -> pick(new String[] {"site", "species"});
      };
    }

    private String label(int row, int first) {
      return switch (labels) {
        case IDS -> String.valueOf((first + 7919L * row) % 10_007);
        case FRAMES -> String.valueOf(first + 10 * row);
        case TIMES -> String.valueOf(0.25 * row);
        case PANDAS -> String.valueOf(row);
        case UNNAMED_COUNT -> String.valueOf(row + 1);
        case TOKENS -> row == 2 ? "#tag" : row == 3 ? "nan" : "word" + row;
        default -> "plot-" + (char) ('a' + row % 26) + row;
      };
    }

    private static String npz(DMatrixRMaj points, Path file) throws IOException {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
        zip.putNextEntry(new ZipEntry("points.npy"));
        MatrixFiles.write("points.npy", points, zip);
      }
      return Files.write(file, bytes.toByteArray()) + ":points";
    }

    private DMatrixRMaj points(int rows, int columns, double unit) {
      DMatrixRMaj points = new DMatrixRMaj(rows, columns);
      Arrays.setAll(points.data, i -> Math.round(100 * unit * random.nextGaussian()) / 100.0);
      return points;
    }

    private <T> T pick(T[] choices) {
      return choices[random.nextInt(choices.length)];
    }
  }
}
