package procrustes.internal.family;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import procrustes.BadInputException;
import procrustes.internal.io.FileSource;
import procrustes.internal.io.ProblemReader;
import procrustes.internal.io.ReadOptions;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.io.source.ReadKey;
import procrustes.internal.text.Text;
import procrustes.internal.wopp.ProcrustesData;

/** Loads the matrices that a spec's {@code files} entries name, each file once. */
public final class MatrixLoader {
  private static final String COLUMNS = "columns";
  private static final String CENTER = "center";
  private static final String PAD = "pad";
  private static final List<FileRole> FILES =
      List.of(FileRole.A, FileRole.B, FileRole.C, FileRole.WEIGHTS);

  static final List<String> KEYS =
      Stream.of(
              FILES.stream().map(FileRole::key),
              Stream.of(COLUMNS, CENTER, PAD),
              Arrays.stream(ReadKey.values()).map(ReadKey::key))
          .flatMap(keys -> keys)
          .toList();

  private static final Pattern ONE_COLUMN = Pattern.compile("(?!(?i:auto)$|\\d++-\\d++$)[^,=]*+");

  private final String spec;
  private final FileSource source;
  private final Consumer<String> notices;
  private final ProblemReader reader;
  private final Set<String> described = new HashSet<>();

  /** Finds files beside the spec at this location. */
  public MatrixLoader(String spec, FileSource source, Consumer<String> notices) {
    this.spec = spec;
    this.source = source;
    this.notices = notices;
    reader = new ProblemReader(source, notices);
  }

  FilesFamily family(FamilyValues values) {
    Map<String, Object> keys = new HashMap<>();
    ReadOptions options = options(values, keys);
    Map<FileRole, String> locations = new EnumMap<>(FileRole.class);
    String a = values.required(FileRole.A.key(), name -> source.resolve(spec, name));
    for (FileRole role : FILES) {
      values
          .find(role.key(), name -> load(role, name, options))
          .ifPresent(file -> locations.put(role, file));
    }
    locations.forEach((role, location) -> keys.put(role.key(), location));
    Integer columns = values.find(COLUMNS, text -> Size.dimension(COLUMNS, text)).orElse(null);
    boolean center = values.find(CENTER, text -> Text.flag(CENTER, text)).orElse(false);
    boolean pad = values.find(PAD, text -> Text.flag(PAD, text)).orElse(false);
    ProblemFiles files = new ProblemFiles(locations, options, columns, center, pad);
    ProblemFiles.Content content = files.read(reader);
    // A bare matrix has nothing to tell beyond the shape, which the plan gives.
    content.tables().values().stream()
        .filter(table -> !table.names().isEmpty() || !table.labels().isEmpty())
        .map(table -> table.origin().name() + ": " + table.describe())
        .filter(described::add)
        .forEach(notices);
    files.warnings(content, false, false).stream()
        .map(warning -> "Warning: " + warning)
        .filter(described::add)
        .forEach(notices);
    if (pad) {
      keys.put(PAD, true);
    }
    ProcrustesData problem = content.points().data();
    keys.put(COLUMNS, problem.shape().n());
    if (center) {
      keys.put(CENTER, true);
    }
    return FilesFamily.of(problem, a, keys);
  }

  /** Reads the options, and notes them in {@code keys} as they were typed. */
  private static ReadOptions options(FamilyValues values, Map<String, Object> keys) {
    ReadOptions options = ReadOptions.forSpec();
    for (ReadKey key : ReadKey.values()) {
      ReadOptions before = options;
      options =
          values.find(key.key(), text -> before.with(key, notFromList(key, text))).orElse(before);
      values.find(key.key(), text -> text).ifPresent(text -> keys.put(key.key(), text));
    }
    return options;
  }

  /** A list in a spec is an axis, so {@code [x, y]} would make two problems of one column. */
  private static String notFromList(ReadKey key, String text) {
    if (key == ReadKey.SELECT && ONE_COLUMN.matcher(text).matches()) {
      throw new BadInputException(
          "select takes its columns in quotes, as in select: 'x,y', since a list would make a problem of each;"
              + " for a single column, name its file, as in select: a=x");
    }
    return text;
  }

  /** Reads a file while its key's line takes the blame, and returns its absolute location. */
  private String load(FileRole role, String name, ReadOptions options) {
    String location = source.resolve(spec, name);
    reader.load(role, location, options);
    return location;
  }
}
