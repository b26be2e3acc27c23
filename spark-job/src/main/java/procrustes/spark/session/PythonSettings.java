package procrustes.spark.session;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import procrustes.BadInputException;
import procrustes.internal.run.user.worker.Launch;

/** Gives scripts the interpreter and the path that PySpark would give them. */
public final class PythonSettings {
  private static final String INTERPRETER = "spark.pyspark.python";
  private static final String FILES = "spark.submit.pyFiles";

  private PythonSettings() {}

  /** For scripts that run in the JVM of the command. */
  public static void applyHere() {
    List<Path> files = new ArrayList<>();
    for (String location : listed(System.getProperty(FILES, ""))) {
      Path file = Path.of(path(location)).toAbsolutePath();
      if (!Files.exists(file)) {
        throw new BadInputException("--py-files: no such file: " + location);
      }
      files.add(file);
    }
    apply(System.getProperty(INTERPRETER, ""), files);
  }

  /** Except on YARN, Spark ships {@code --py-files} only for an application in Python. */
  public static void ship(JavaSparkContext context) {
    if (!context.isLocal() && !context.master().startsWith("yarn")) {
      listed(context.getConf().get(FILES, "")).forEach(context::addFile);
    }
  }

  /** For the scripts of a task. */
  public static void applyInTask() {
    SparkEnv spark = SparkEnv.get();
    if (spark == null || spark.executorId().equals("driver")) {
      return;
    }
    List<Path> files = new ArrayList<>();
    for (String location : listed(spark.conf().get(FILES, ""))) {
      String name = location.substring(location.lastIndexOf('/') + 1);
      // YARN puts them into the working folder, and a local: file is on every machine already.
      Stream.of(SparkFiles.get(name), "__pyfiles__/" + name, name, path(location))
          .map(Path::of)
          .filter(Files::exists)
          .findFirst()
          .ifPresent(file -> files.add(file.toAbsolutePath()));
    }
    apply(spark.conf().get(INTERPRETER, ""), files);
  }

  /** An archive is on the path itself, and a module by its folder. */
  private static void apply(String interpreter, List<Path> files) {
    if (!interpreter.isBlank()) {
      System.setProperty(Launch.PYTHON, interpreter);
    }
    System.setProperty(
        Launch.PYTHON_PATH,
        files.stream()
            .map(file -> String.valueOf(file.toString().endsWith(".py") ? file.getParent() : file))
            .distinct()
            .collect(Collectors.joining(File.pathSeparator)));
  }

  private static String path(String location) {
    return location.replaceFirst("^(file|local):/+", "/");
  }

  private static List<String> listed(String files) {
    return Arrays.stream(files.split(","))
        .map(String::strip)
        .filter(file -> !file.isEmpty())
        .toList();
  }
}
