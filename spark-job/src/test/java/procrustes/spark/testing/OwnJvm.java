package procrustes.spark.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs commands in a JVM of their own, with the launcher's collector.
 *
 * @param heapBytes what the command is to have. The collector keeps some of -Xmx for itself.
 */
public record OwnJvm(Path directory, Class<?> main, double heapBytes) {
  public Command run(Object... command) throws IOException, InterruptedException {
    int oldToYoung = command[0].equals("run") ? 24 : 2;
    double survivor = 1 / (3.0 * (1 + oldToYoung));
    List<String> words =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of("src/test/resources/spark-jvm.options").toAbsolutePath(),
                "-Xmx" + (2 + (long) (heapBytes / (1 - survivor)) / (1 << 20)) + "m",
                "-XX:NewRatio=" + oldToYoung,
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
    Stream.of(command).forEach(word -> words.add(word.toString()));
    Path out = directory.resolve("out.txt");
    Path err = directory.resolve("err.txt");
    int code =
        new ProcessBuilder(words)
            .directory(directory.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start()
            .waitFor();
    return new Command(code, Files.readString(out), Files.readString(err));
  }
}
