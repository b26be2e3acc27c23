package procrustes.internal.spec;

import java.util.Locale;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Parses YAML or JSON into nodes that know their lines, within limits. It builds no objects. */
final class YamlDocument {
  static final int MAX_BYTES = 8 << 20;
  static final int MAX_DEPTH = 20;
  static final int MAX_ALIASES = 1000;

  /** A node with its two marks, and its share of the axis that it becomes. */
  private static final int BYTES_A_NODE = 400;

  private static final Pattern SEPARATING_SPACES = Pattern.compile("(?m)(?<=^|[:,-])[ \\u00a0]+");

  /** A spec that is copied from a manual may bring along the lines around it. */
  private static final Pattern CODE_FENCE = Pattern.compile("(?m)^```\\w*\\h*$");

  private static final LoadSettings SETTINGS =
      LoadSettings.builder()
          .setSchema(new FailsafeSchema())
          .setCodePointLimit(MAX_BYTES)
          .setMaxAliasesForCollections(MAX_ALIASES)
          .build();

  private YamlDocument() {}

  static Node parse(String source, String file) {
    String text = CODE_FENCE.matcher(source).replaceAll("");
    if (text.stripLeading().startsWith("//")) {
      throw new Place(file, 1).error("a comment starts with #, and not with //");
    }
    // JSON may be indented with tabs, which YAML forbids; inside its strings they are escaped.
    text = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
    // Text pasted from a web page has no-break spaces where YAML needs plain ones.
    text =
        SEPARATING_SPACES.matcher(text).replaceAll(spaces -> " ".repeat(spaces.group().length()));
    try {
      checkLimits(text, file);
      return new Compose(SETTINGS)
          .composeString(text)
          .orElseThrow(() -> new Place(file, 1).error("the file is empty"));
    } catch (MarkedYamlEngineException e) {
      int line = e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(1);
      String context =
          e.getContext() == null || e.getContext().isEmpty() ? "" : ", " + e.getContext();
      throw new Place(file, line).error("not valid YAML: " + oneLine(e.getProblem() + context));
    } catch (ReaderException e) {
      int at = Math.max(0, text.indexOf(e.getCodePoint()));
      throw new Place(file, 1 + (int) text.chars().limit(at).filter(c -> c == '\n').count())
          .error("not valid YAML: it holds the control character " + e.getCodePoint());
    } catch (YamlEngineException | NumberFormatException e) {
      throw new Place(file, 1).error("not valid YAML: " + oneLine(String.valueOf(e.getMessage())));
    }
  }

  /** Walks the events, which needs no recursion, before the composer recurses. */
  private static void checkLimits(String text, String file) {
    int depth = 0;
    int aliases = 0;
    long nodes = 0;
    for (Event event : new Parse(SETTINGS).parseString(text)) {
      nodes++;
      depth += event instanceof CollectionStartEvent ? 1 : 0;
      depth -= event instanceof CollectionEndEvent ? 1 : 0;
      aliases += event instanceof AliasEvent ? 1 : 0;
      if (depth > MAX_DEPTH || aliases > MAX_ALIASES) {
        throw new Place(file, event.getStartMark().map(mark -> mark.getLine() + 1).orElse(1))
            .error(
                depth > MAX_DEPTH
                    ? "nested more than " + MAX_DEPTH + " deep"
                    : "more than " + MAX_ALIASES + " aliases");
      }
    }
    new Place(file, 1)
        .requireHeap(
            (double) BYTES_A_NODE * nodes,
            String.format(Locale.ROOT, "a file of about %,d values", nodes),
            "write long lists as ranges, such as {from: 1, to: 1000}");
  }

  private static String oneLine(String message) {
    return message.replaceAll("[\\s\\p{Cntrl}]+", " ").strip();
  }
}
