package procrustes.spark.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.cash.zipline.QuickJs;
import com.google.gson.Gson;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import procrustes.BadInputException;

/**
 * Saves the tables and charts as files. The page's own scripts describe and draw them, in QuickJS;
 * {@code page/files.js} is the other end.
 */
public final class Figures {
  /** Takes the files, one at a time. */
  public interface Sink {
    void write(String name, byte[] content) throws IOException;
  }

  private record Plan(List<String> faults, List<String> names, String captions) {}

  private record Item(Map<String, String> texts, PdfWriter.@Nullable Picture picture) {}

  private static final Gson GSON = new Gson();

  /** ECharts asks for a timer, though a still picture needs none. */
  private static final String TIMERS = "var setTimeout = () => 0, clearTimeout = () => {};";

  private Figures() {}

  /** Writes nothing if the view names something that the findings lack. */
  static void write(String findings, ViewAddress view, Sink sink) throws IOException {
    PdfWriter pdf = new PdfWriter();
    try (QuickJs engine = engine()) {
      engine.evaluate(TIMERS + Resources.echarts(), "echarts.min.js");
      engine.evaluate("var glyphWidths = " + GSON.toJson(pdf.widths()) + ";", "font");
      engine.evaluate("var findings = JSON.parse(" + GSON.toJson(findings) + "); null", "findings");
      engine.evaluate(Resources.scripts("files") + "null", "page");
      Plan plan = call(engine, "planFiles", view.fragment(), Plan.class);
      if (!plan.faults.isEmpty()) {
        throw new BadInputException("--view: " + plan.faults.get(0));
      }
      for (String name : plan.names) {
        Item item = call(engine, "filesOf", name, Item.class);
        for (Map.Entry<String, String> text : item.texts.entrySet()) {
          sink.write(name + "." + text.getKey(), text.getValue().getBytes(UTF_8));
        }
        if (item.picture != null) {
          sink.write(name + ".pdf", pdf.write(item.picture));
        }
      }
      sink.write("captions.txt", plan.captions.getBytes(UTF_8));
    }
  }

  @SuppressWarnings("UnusedException") // Only a failure's root cause is printed.
  private static QuickJs engine() throws IOException {
    try {
      return QuickJs.Companion.create();
    } catch (LinkageError e) {
      throw new IOException(
          "cannot load QuickJS, which draws the figures. It needs Linux with glibc or macOS, on"
              + " x86-64 or ARM64, and a java.io.tmpdir that may hold programs: "
              + (e.getCause() == null ? e : e.getCause()));
    }
  }

  private static <T> T call(QuickJs engine, String function, String argument, Class<T> type) {
    Object json = engine.evaluate(function + "(" + GSON.toJson(argument) + ")", function);
    return GSON.fromJson((String) json, type);
  }
}
