package procrustes.internal.spec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.representer.StandardRepresenter;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.Script;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.config.UserOptions;
import procrustes.internal.family.Family;
import procrustes.internal.run.FamilyTypes;
import procrustes.internal.run.Sweep;
import procrustes.internal.text.Text;

/** Writes a sweep as YAML, one line for each problem and each solver. */
public final class SpecWriter {
  /** Not spelled out at their defaults, so that a folder knows a spec that it has stored before. */
  private static final List<Parameter<?>> ADDED_KEYS =
      List.of(Parameters.FEASIBILITY_TOLERANCE, Parameters.PRECONDITIONER);

  private SpecWriter() {}

  /** A sweep file for the same runs, with defaults spelled out and absolute locations. */
  public static String write(Sweep sweep) {
    Map<String, String> record = new LinkedHashMap<>();
    record.put("traces", String.valueOf(sweep.recording().traces()));
    record.put("solutions", String.valueOf(sweep.recording().solutions()));

    if (sweep.recording().certificate() != CertificateLevel.BASIC) {
      record.put("certificate", Text.word(sweep.recording().certificate()));
    }
    Map<String, Object> spec = new LinkedHashMap<>();
    spec.put("name", sweep.name());
    spec.put("problems", sweep.problems().stream().map(SpecWriter::problem).toList());
    spec.put("solvers", sweep.solvers().stream().map(SpecWriter::solver).toList());
    spec.put("seeds", ranges(sweep.seeds()));
    spec.put("record", record);
    return dump(spec, FlowStyle.AUTO);
  }

  /** One line to paste into a spec: what differs from the defaults, but for the stopping rule. */
  public static String entry(SolverConfig solver) {
    Map<String, Object> keys = solver(solver);
    for (Parameter<?> parameter : Parameters.ALL) {
      boolean isNeeded =
          solver.changes(parameter)
              && !Parameters.STOP.contains(parameter)
              && !parameter.equals(Parameters.CODE_HASH);
      if (!isNeeded && !parameter.equals(Parameters.METHOD)) {
        keys.remove(parameter.key());
      }
    }
    return dump(keys, FlowStyle.FLOW).strip();
  }

  private static String dump(Map<String, Object> keys, FlowStyle style) {
    DumpSettings settings =
        DumpSettings.builder()
            .setSchema(new FailsafeSchema())
            .setDefaultFlowStyle(style)
            .setWidth(Integer.MAX_VALUE)
            .build();
    return new Dump(settings, new OptionsRepresenter(settings)).dumpToString(keys);
  }

  private static Map<String, Object> problem(Family family) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put(FamilyTypes.KEY, family.name());
    new TreeMap<>(family.keys()).forEach((key, value) -> keys.put(key, written(value)));
    return keys;
  }

  private static Map<String, Object> solver(SolverConfig settings) {
    Map<String, Object> keys = new LinkedHashMap<>();
    for (Parameter<?> parameter : Parameters.ALL) {
      Object value = settings.find(parameter);
      if (value != null && (settings.changes(parameter) || !ADDED_KEYS.contains(parameter))) {
        keys.put(parameter.key(), written(value));
      }
    }
    if (settings.changes(Parameters.NAME)) {
      keys.put(Parameters.NAME.key(), SolverNames.escape(settings.name()));
    }
    return keys;
  }

  private static Object written(Object value) {
    if (value instanceof Script script) {
      return script.location();
    }
    return value instanceof UserOptions ? value : Parameter.text(value);
  }

  /** Quotes the options that are strings, and no others, so that each keeps its type. */
  private static final class OptionsRepresenter extends StandardRepresenter {
    OptionsRepresenter(DumpSettings settings) {
      super(settings);
      representers.put(UserOptions.class, options -> mapping((UserOptions) options));
    }

    private static Node mapping(UserOptions options) {
      List<NodeTuple> tuples = new ArrayList<>();
      options
          .values()
          .forEach(
              (name, value) ->
                  tuples.add(
                      new NodeTuple(
                          new ScalarNode(Tag.STR, name, ScalarStyle.PLAIN),
                          value instanceof String text
                              ? new ScalarNode(Tag.STR, text, ScalarStyle.DOUBLE_QUOTED)
                              : new ScalarNode(
                                  Tag.STR, UserOptions.json(value), ScalarStyle.PLAIN))));
      return new MappingNode(Tag.MAP, tuples, FlowStyle.FLOW);
    }
  }

  /** Ascending seeds, with each evenly spaced stretch as a range. */
  private static List<Object> ranges(long[] seeds) {
    List<Object> items = new ArrayList<>();
    int first = 0;
    while (first < seeds.length) {
      long step = first + 1 < seeds.length ? seeds[first + 1] - seeds[first] : 0;
      int last = first;
      while (step > 0 && last + 1 < seeds.length && seeds[last + 1] - seeds[last] == step) {
        last++;
      }
      if (last - first < 2) {
        items.add(Long.toString(seeds[first++]));
      } else {
        Map<String, String> range = new LinkedHashMap<>();
        range.put("from", Long.toString(seeds[first]));
        range.put("to", Long.toString(seeds[last]));
        range.put("step", Long.toString(step));
        items.add(range);
        first = last + 1;
      }
    }
    return items;
  }
}
