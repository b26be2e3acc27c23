package procrustes.spark.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Copies the SVG shapes that ECharts has drawn into a PDF, with the Liberation Sans that PDFBox
 * ships. The general converters draw through AWT, which needs the system's fonts.
 */
final class PdfWriter {
  /** What {@code draw} of {@code page/chart.js} gives, in pixels. */
  record Picture(float width, float height, List<SvgShape> shapes) {}

  record SvgShape(String tag, Map<String, String> attrs, @Nullable String text) {
    private String get(String name, String otherwise) {
      return attrs.getOrDefault(name, otherwise);
    }

    private float number(String name, float otherwise) {
      return attrs.containsKey(name) ? Float.parseFloat(attrs.get(name)) : otherwise;
    }
  }

  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static final float POINTS_PER_PIXEL = 0.75f;

  /** From the middle of a line down to its baseline, in ems. */
  private static final float BASELINE = 0.347f;

  private static final Pattern NUMBER = Pattern.compile("-?[\\d.]+(?:e[-+]?\\d+)?");
  private static final Pattern COMMAND = Pattern.compile("([A-Za-df-z])([^A-Za-df-z]*)");
  private static final Pattern FONT_SIZE = Pattern.compile("([\\d.]+)px");

  private final TrueTypeFont face;
  private final CmapLookup glyphs;

  PdfWriter() throws IOException {
    face = new TTFParser().parse(new RandomAccessReadBuffer(Resources.bytes(FONT)));
    face.setEnableGsub(false);
    glyphs = face.getUnicodeCmapLookup();
  }

  /** The width of each letter that the font has, in thousandths of its size. */
  Map<String, Integer> widths() throws IOException {
    Map<String, Integer> widths = new HashMap<>();
    for (int letter = ' '; letter < Character.MIN_SURROGATE; letter++) {
      int glyph = glyphs.getGlyphId(letter);
      if (glyph != 0) {
        widths.put(
            Character.toString(letter), 1000 * face.getAdvanceWidth(glyph) / face.getUnitsPerEm());
      }
    }
    return widths;
  }

  /** The same picture gives the same bytes. */
  byte[] write(Picture picture) throws IOException {
    try (PDDocument document = new PDDocument()) {
      float height = POINTS_PER_PIXEL * picture.height;
      PDPage page = new PDPage(new PDRectangle(POINTS_PER_PIXEL * picture.width, height));
      document.addPage(page);
      document.setDocumentId((long) picture.hashCode());
      PDFont font = PDType0Font.load(document, face, true);
      Map<Float, PDExtendedGraphicsState> opacities = new HashMap<>();
      try (PDPageContentStream out = new PDPageContentStream(document, page)) {
        out.transform(new Matrix(POINTS_PER_PIXEL, 0, 0, -POINTS_PER_PIXEL, 0, height));
        for (SvgShape shape : picture.shapes) {
          out.saveGraphicsState();
          draw(out, shape, font, opacities);
          out.restoreGraphicsState();
        }
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      return bytes.toByteArray();
    }
  }

  private void draw(
      PDPageContentStream out,
      SvgShape shape,
      PDFont font,
      Map<Float, PDExtendedGraphicsState> states)
      throws IOException {
    float opacity = shape.number("fill-opacity", 1);
    boolean fills = opacity > 0 && !shape.get("fill", "none").equals("none");
    boolean strokes =
        shape.number("stroke-width", 1) * shape.number("stroke-opacity", 1) > 0
            && !shape.get("stroke", "none").equals("none");
    if (shape.tag.equals("rect") || !(fills || strokes)) {
      return; // The one rect is the background, which is the paper itself.
    }
    float[] t = numbers(shape.get("transform", ""));
    if (t.length > 0) {
      out.transform(
          t.length == 2
              ? Matrix.getTranslateInstance(t[0], t[1])
              : new Matrix(t[0], t[1], t[2], t[3], t[4], t[5]));
    }
    if (fills) {
      float[] rgb = colour(shape.get("fill", ""));
      out.setNonStrokingColor(rgb[0], rgb[1], rgb[2]);
      if (opacity < 1) {
        out.setGraphicsStateParameters(states.computeIfAbsent(opacity, PdfWriter::translucent));
      }
    }
    if (shape.text != null) {
      text(out, shape, shape.text, font);
      return;
    }
    if (strokes) {
      float[] rgb = colour(shape.get("stroke", ""));
      out.setStrokingColor(rgb[0], rgb[1], rgb[2]);
      out.setLineWidth(shape.number("stroke-width", 1));
      out.setLineJoinStyle(shape.get("stroke-linejoin", "").equals("bevel") ? 2 : 0);
      out.setLineDashPattern(numbers(shape.get("stroke-dasharray", "")), 0);
    }
    outline(
        out,
        shape.tag.equals("polygon") ? "M" + shape.get("points", "") + "Z" : shape.get("d", ""));
    if (fills && strokes) {
      out.fillAndStroke();
    } else if (fills) {
      out.fill();
    } else {
      out.stroke();
    }
  }

  /** A letter that the font lacks is spelled as {@code codePoint} of {@code page/latex.js} does. */
  private void text(PDPageContentStream out, SvgShape shape, String text, PDFont font)
      throws IOException {
    StringBuilder shown = new StringBuilder();
    for (int letter : text.codePoints().toArray()) {
      shown.append(
          letter < Character.MIN_SURROGATE && glyphs.getGlyphId(letter) != 0
              ? Character.toString(letter)
              : String.format(Locale.ROOT, "[U+%04X]", letter));
    }
    Matcher style = FONT_SIZE.matcher(shape.get("style", ""));
    float size = style.find() ? Float.parseFloat(style.group(1)) : 12;
    float halves = List.of("start", "middle", "end").indexOf(shape.get("text-anchor", "start"));
    float x = shape.number("x", 0) - halves * size * font.getStringWidth(shown.toString()) / 2000;
    out.beginText();
    out.setFont(font, size);
    out.setTextMatrix(new Matrix(1, 0, 0, -1, x, shape.number("y", 0) + BASELINE * size));
    out.showText(shown.toString());
    out.endText();
  }

  private static void outline(PDPageContentStream out, String path) throws IOException {
    float x = 0;
    float y = 0;
    for (Matcher command = COMMAND.matcher(path); command.find(); ) {
      float[] p = numbers(command.group(2));
      char letter = command.group(1).charAt(0);
      if (letter == 'Z') {
        out.closePath();
      } else if (letter == 'C') {
        out.curveTo(p[0], p[1], p[2], p[3], p[4], p[5]);
      } else if ("MLl".indexOf(letter) < 0) {
        throw new IllegalStateException("cannot put the path " + path + " into a PDF");
      }
      for (int i = 0; letter != 'C' && i < p.length; i += 2) {
        x = letter == 'l' ? x + p[i] : p[i];
        y = letter == 'l' ? y + p[i + 1] : p[i + 1];
        if (letter == 'M' && i == 0) {
          out.moveTo(x, y);
        } else {
          out.lineTo(x, y);
        }
      }
    }
  }

  private static PDExtendedGraphicsState translucent(float opacity) {
    PDExtendedGraphicsState state = new PDExtendedGraphicsState();
    state.setNonStrokingAlphaConstant(opacity);
    return state;
  }

  /** Reads #rgb, #rrggbb or rgb(r,g,b). */
  private static float[] colour(String text) {
    float[] rgb = text.startsWith("#") ? new float[3] : numbers(text);
    int digits = text.length() / 3;
    for (int i = 0; i < 3; i++) {
      rgb[i] =
          text.startsWith("#")
              ? Integer.parseInt(text, 1 + i * digits, 1 + (i + 1) * digits, 16)
                  / (digits == 1 ? 15f : 255f)
              : rgb[i] / 255;
    }
    return rgb;
  }

  private static float[] numbers(String text) {
    List<Float> found = NUMBER.matcher(text).results().map(n -> Float.valueOf(n.group())).toList();
    float[] numbers = new float[found.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = found.get(i);
    }
    return numbers;
  }
}
