package procrustes.internal.spec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.Family;
import procrustes.internal.family.FamilyTypes;
import procrustes.internal.run.Sweep;
import procrustes.internal.text.Text;

/** Writes a sweep as YAML, one line for each problem and each solver. */
public final class SpecWriter {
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
    DumpSettings settings =
        DumpSettings.builder().setSchema(new FailsafeSchema()).setWidth(Integer.MAX_VALUE).build();
    return new Dump(settings).dumpToString(spec);
  }

  private static Map<String, String> problem(Family family) {
    Map<String, String> keys = new LinkedHashMap<>();
    keys.put(FamilyTypes.KEY, family.name());
    new TreeMap<>(family.keys()).forEach((key, value) -> keys.put(key, Parameter.text(value)));
    return keys;
  }

  private static Map<String, String> solver(SolverConfig settings) {
    Map<String, String> keys = new LinkedHashMap<>();
    for (Parameter<?> parameter : Parameters.ALL) {
      Object value = settings.find(parameter);
      if (value != null) {
        keys.put(parameter.key(), Parameter.text(value));
      }
    }
    return keys;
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
