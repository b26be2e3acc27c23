package procrustes.internal.spec;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.nodes.Node;
import procrustes.BadInputException;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.Family;
import procrustes.internal.family.FamilyType;
import procrustes.internal.family.MatrixLoader;
import procrustes.internal.family.ProcrustesFamily;
import procrustes.internal.io.FileSource;
import procrustes.internal.io.TextFiles;
import procrustes.internal.run.FamilyTypes;
import procrustes.internal.run.Methods;
import procrustes.internal.run.Recording;
import procrustes.internal.run.Sweep;
import procrustes.internal.solve.MethodType;
import procrustes.internal.text.Text;

/** Reads a sweep file and checks all of it, matrices included, before anything runs. */
public final class SpecReader {
  /** The most problems, and the most solvers, in one sweep. */
  static final int MAX_ENTRIES = 20_000;

  private static final int BYTES_AN_ENTRY = 2000;
  private static final List<String> KEYS =
      List.of("name", "problems", "solvers", "seeds", "stop", "record");
  private static final String METHOD = Parameters.METHOD.key();
  private static final String NAME = Parameters.NAME.key();
  private static final List<String> SOLVER_KEYS =
      Stream.concat(keysOf(Parameters.ALL).stream(), Stream.of(NAME)).toList();

  private final Section root;
  private final MatrixLoader matrices;
  private final CodeFinder code;
  private final SolverNames names = new SolverNames();

  private SpecReader(Section root, MatrixLoader matrices, CodeFinder code) {
    this.code = code;
    this.root = root;
    this.matrices = matrices;
  }

  /**
   * Reads the sweep at a location.
   *
   * @param notices told what was skipped or assumed in reading files
   * @throws BadInputException with the file, the line and the cause
   */
  public static Sweep read(String location, FileSource files, Consumer<String> notices) {
    String text = TextFiles.read(location, files, YamlDocument.MAX_BYTES, notices);
    return of(text, location, files, notices).sweep(entry -> true, SpecReader::refuse);
  }

  /**
   * Reads a stored spec's solvers, and those of its problems that are users' code. It opens no
   * file.
   */
  public static Sweep outline(String text, String location) {
    FileSource nothing =
        new FileSource() {
          @Override
          public InputStream open(String file) throws IOException {
            throw new NoSuchFileException(file);
          }

          @Override
          public String resolve(String baseFile, String absolute) {
            return absolute;
          }
        };
    return of(text, location, nothing, notice -> {})
        .sweep(entry -> entry.axes().containsKey(Parameters.CODE_HASH.key()), SpecReader::refuse);
  }

  /**
   * Reads a stored spec with its problems of one family. A problem whose files cannot be read is
   * left out, and {@code unread} is told why.
   */
  public static Sweep stored(
      String text,
      String location,
      FileSource files,
      String family,
      Consumer<BadInputException> unread) {
    return of(text, location, files, notice -> {})
        .sweep(entry -> familyAxis(entry).first().text().equals(family), unread);
  }

  private static void refuse(BadInputException cause) {
    throw cause;
  }

  private static SpecReader of(
      String text, String location, FileSource files, Consumer<String> notices) {
    Section root =
        Section.of(
            "a sweep file", YamlDocument.parse(text, location), KEYS, new Place(location, 1));
    return new SpecReader(
        root, new MatrixLoader(location, files, notices), new CodeFinder(location, files, notices));
  }

  private Sweep sweep(Predicate<Grid> wantedProblems, Consumer<BadInputException> unread) {
    String name = name();
    Section record = root.section("record", List.of("traces", "solutions", "certificate"));
    Recording recording =
        new Recording(
            flag(record, "traces", true),
            flag(record, "solutions", false),
            record
                .scalar("certificate")
                .map(value -> value.as(CertificateLevel::parse))
                .orElse(CertificateLevel.BASIC));
    List<Grid> problemEntries = entries("problems", FamilyTypes.keys(), Map.of());
    Map<String, Axis> stop = root.section("stop", keysOf(Parameters.STOP)).axes();
    List<Grid> solverEntries =
        root.find("solvers").isPresent()
            ? entries("solvers", SOLVER_KEYS, stop)
            : List.of(new Grid(stop, root.place()));
    double seedCount = root.find("seeds").isPresent() ? Axis.of("seeds", root).size() : 1;
    double runs = count("problems", problemEntries) * count("solvers", solverEntries) * seedCount;
    if (runs > Sweep.MAX_RUNS) {
      throw root.place().error(tooMany(runs, "runs", Sweep.MAX_RUNS));
    }
    long[] seeds = seeds();
    List<SolverConfig> solvers = solvers(solverEntries);
    Map<String, Family> problems = new LinkedHashMap<>();
    for (Grid entry : problemEntries.stream().filter(wantedProblems).toList()) {
      try {
        expandProblems(entry, solvers, family -> problems.putIfAbsent(family.identity(), family));
      } catch (BadInputException e) {
        unread.accept(e);
      }
    }
    return new Sweep(name, recording, List.copyOf(problems.values()), solvers, seeds);
  }

  private String name() {
    String file = root.place().file();
    String stem = file.substring(file.lastIndexOf('/') + 1).replaceFirst("(?<=.)\\.[^.]*$", "");
    Scalar name = root.scalar("name").orElse(new Scalar(stem, root.place()));
    if (!name.text().matches("[^/\\\\\\p{Cntrl}]{1,200}") || name.text().matches("[. ]*")) {
      throw name.place()
          .error("the name " + Text.quote(name.text()) + " cannot be a folder's name");
    }
    return name.text();
  }

  private static boolean flag(Section section, String key, boolean fallback) {
    return section
        .scalar(key)
        .map(value -> value.as(text -> Text.flag(key, text)))
        .orElse(fallback);
  }

  private List<Grid> entries(String key, List<String> allowed, Map<String, Axis> inherited) {
    List<Grid> entries = new ArrayList<>();
    for (Node item : root.items(key)) {
      List<String> keys = Stream.concat(allowed.stream(), Stream.of(Grid.SAMPLES)).toList();
      Section section = Section.of("each of " + key, item, keys, root.place());
      Map<String, Axis> axes = section.axes();
      inherited.forEach(axes::putIfAbsent);
      entries.add(new Grid(axes, section.place()));
    }
    return entries;
  }

  private static double count(String what, List<Grid> entries) {
    double count = 0;
    for (Grid entry : entries) {
      count += entry.size();
      if (count > MAX_ENTRIES) {
        throw entry.place().error(tooMany(count, what, MAX_ENTRIES));
      }
    }
    entries
        .get(0)
        .place()
        .requireHeap(count * BYTES_AN_ENTRY, (long) count + " " + what, "split the sweep");
    return count;
  }

  private static String tooMany(double count, String what, int limit) {
    return String.format(
        Locale.ROOT,
        "this makes %,.0f %s, and the limit is %,d: split the sweep",
        count,
        what,
        limit);
  }

  private long[] seeds() {
    if (root.find("seeds").isEmpty()) {
      return new long[] {1};
    }
    Axis axis = Axis.of("seeds", root);
    if (axis.distribution().isPresent()) {
      throw axis.place().error("seeds cannot be sampled: give a range, such as {from: 1, to: 20}");
    }
    axis.place()
        .requireHeap(axis.size() * 3.0 * Long.BYTES, axis.size() + " seeds", "split the sweep");
    LongStream.Builder seeds = LongStream.builder();
    axis.forEach(
        value ->
            seeds.add(
                value.as(text -> Text.integer("a seed", text, Long.MIN_VALUE, Long.MAX_VALUE))));
    long[] sorted = seeds.build().sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
        .mapToLong(i -> sorted[i])
        .toArray();
  }

  /** A key applies to those of an entry's methods that have it, and must suit at least one. */
  private List<SolverConfig> solvers(List<Grid> entries) {
    Map<String, SolverConfig> solvers = new LinkedHashMap<>();
    Set<String> checkedSchedules = new HashSet<>();
    for (Grid entry : entries) {
      List<MethodType> methods = new ArrayList<>();
      Axis named = entry.axes().get(METHOD);
      if (named == null) {
        methods.add(Methods.DEFAULT);
      } else {
        named.forEach(value -> methods.add(value.as(Methods::named)));
      }
      refuseUnused(
          entry,
          key ->
              key.equals(NAME)
                  || methods.stream().anyMatch(method -> method.has(Parameters.named(key))),
          "the method " + methods.get(0).name());
      Axis name =
          Optional.ofNullable(entry.axes().get(NAME))
              .filter(axis -> !axis.first().isNull())
              .orElse(null);
      if (name != null && (name.size() > 1 || name.distribution().isPresent())) {
        throw name.place().error("expected a single value for name, such as \"Mine {step}\"");
      }
      entry.expand(
          values -> {
            Map<String, Scalar> keys = new LinkedHashMap<>(values);
            keys.remove(NAME);
            SolverConfig settings = settings(keys, entry.place());
            if (checkedSchedules.add(settings.schedules())) {
              Scalar formula = values.getOrDefault("theta", values.get("mu"));
              (formula == null ? entry.place() : formula.place()).check(settings::checkSchedules);
            }
            return settings;
          },
          settings -> {
            SolverConfig solver =
                name == null
                    ? settings
                    : name.first().as(template -> names.apply(template, settings));
            solvers.merge(
                solver.identity(), solver, (first, again) -> name == null ? first : again);
          });
    }
    return List.copyOf(solvers.values());
  }

  private SolverConfig settings(Map<String, Scalar> values, Place place) {
    Scalar named = values.get(METHOD);
    MethodType method = named == null ? Methods.DEFAULT : named.as(Methods::named);
    Map<Parameter<?>, Object> given = new LinkedHashMap<>();
    values.forEach(
        (key, value) -> {
          Parameter<?> parameter = Parameters.named(OptionAxes.fileKey(key));
          if (method.has(parameter) && !Parameters.USER_CODE.contains(parameter)) {
            given.put(parameter, value.as(parameter::parse));
          }
        });
    if (method.is(MethodType.Trait.USER_CODE)) {
      given.putAll(place.blame(() -> code.solverKeys(method, values)));
    }
    return place.blame(() -> SolverConfig.resolve(method.keys(), given));
  }

  private static Axis familyAxis(Grid entry) {
    return Optional.ofNullable(entry.axes().get(FamilyTypes.KEY))
        .orElseThrow(() -> entry.place().error("missing key '" + FamilyTypes.KEY + "'"));
  }

  private void expandProblems(Grid entry, List<SolverConfig> solvers, Consumer<Family> action) {
    List<FamilyType> types = new ArrayList<>();
    familyAxis(entry).forEach(value -> types.add(value.as(FamilyTypes::named)));
    refuseUnused(
        entry,
        key ->
            key.equals(FamilyTypes.KEY)
                || types.stream().anyMatch(type -> type.keys().contains(key)),
        "the family " + types.get(0).name());
    entry.expand(
        values -> {
          FamilyType type =
              Objects.requireNonNull(values.get(FamilyTypes.KEY)).as(FamilyTypes::named);
          Family family =
              entry
                  .place()
                  .blame(() -> type.factory().apply(new ChosenValues(values, matrices, code)));
          entry.place().check(family::requireAddressable);
          entry
              .place()
              .check(
                  () ->
                      solvers.forEach(
                          solver ->
                              Methods.checkFits(
                                  solver, family.size(), family instanceof ProcrustesFamily)));
          return family;
        },
        action);
  }

  private static void refuseUnused(Grid entry, Predicate<String> used, String owner) {
    entry
        .axes()
        .forEach(
            (name, axis) -> {
              String key = OptionAxes.fileKey(name);
              if (!used.test(key)) {
                throw axis.place().error(owner + " has no key '" + key + "'");
              }
            });
  }

  private static List<String> keysOf(List<Parameter<?>> parameters) {
    return parameters.stream().map(Parameter::key).toList();
  }
}
