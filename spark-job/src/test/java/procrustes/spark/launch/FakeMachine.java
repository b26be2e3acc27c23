package procrustes.spark.launch;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/**
 * A checkout with the real submit.sh, where java and spark-submit print their name and arguments,
 * one a line, and mvn only notes that it ran. The PATH has nothing else but common Unix tools.
 */
record FakeMachine(Path root) {
  private static final Path TOOLS = Path.of("target/unix-tools").toAbsolutePath();
  private static final String PRINT_SUBMISSION = "printf '%s\\n' spark-submit \"$@\"";

  static void linkTools() throws Exception {
    String script =
        """
        for tool in bash cat cksum cp dirname du find grep head ln locale mkdir mv readlink rm sed \\
          sleep touch tr wc
        do ln -sf "$(command -v $tool)" .; done
        """;
    Command.in(Files.createDirectories(TOOLS), "sh", "-c", script).succeed();
  }

  static FakeMachine create(Path root) throws IOException {
    FakeMachine machine = new FakeMachine(root);
    for (String module : List.of("sweep-core", "spark-job")) {
      machine.write("my clône/" + module + "/pom.xml", "");
      machine.write("my clône/" + module + "/src/main/Source.java", "");
    }
    machine.write("my clône/pom.xml", "");
    Files.copy(
        Command.CHECKOUT.resolve("submit.sh"),
        machine.launcher(),
        StandardCopyOption.COPY_ATTRIBUTES);
    machine.write("my clône/spark-job/src/main/spark-home/pom.xml", "");
    String launcher = "spark-job/src/main/launcher/";
    try (DirectoryStream<Path> parts =
        Files.newDirectoryStream(Command.CHECKOUT.resolve(launcher))) {
      for (Path part : parts) {
        machine.write("my clône/" + launcher + part.getFileName(), Files.readString(part));
      }
    }
    machine.script("my clône/spark-job/target/launcher/spark/bin/spark-submit", PRINT_SUBMISSION);
    machine.write("my clône/spark-job/target/launcher/spark/jvm.options", "");
    machine.installJava("17.0.9");
    machine.installMaven("3.9.9", "");
    machine.installSpark(PRINT_SUBMISSION);
    return machine;
  }

  /** Names a process of this machine, as a lock does. */
  String process(long id) throws Exception {
    return id + "@" + Command.in(root, "bash", "-c", "printf %s $HOSTNAME").succeed().out();
  }

  Path launcher() {
    return root.resolve("my clône/submit.sh");
  }

  Command submit(Object... arguments) {
    return Command.in(root, launcher())
        .with(arguments)
        .environment("PATH", root.resolve("bin") + ":" + TOOLS)
        .environment("JAVA_HOME", "")
        .environment("PROCRUSTES_STARTUP_CACHE", "")
        .environment("SPARK_HOME", root.resolve("spark"));
  }

  void installJava(String version) throws IOException {
    script(
        "bin/java",
        """
        if [[ ${!#} == -version ]]; then
          echo '-XX:MaxHeapSize=4294967296 openjdk version "%s"' >&2
        elif [[ $* == *Rehearsal* ]]; then
          echo rehearsed >>rehearsals
          echo classes >"${!#}/archive"
          [[ ! -e 'rehearsals fail' ]]
        else
          printf '%%s\\n' java "$@"
        fi
        """
            .formatted(version));
  }

  /** Installs a Maven whose build starts with the given lines of shell. */
  void installMaven(String version, String lines) throws IOException {
    script(
        "bin/mvn",
        """
        if [[ ${!#} == --version ]]; then echo 'Apache Maven %s'; exit; fi
        %s
        echo built >>builds
        touch 'my clône/spark-job/target/procrustes-sweep.jar'
        """
            .formatted(version, lines));
  }

  void installSpark(String lines) throws IOException {
    script("spark/bin/spark-submit", lines);
  }

  int builds() throws IOException {
    return Files.readAllLines(root.resolve("builds")).size();
  }

  int rehearsals() throws IOException {
    return Files.readAllLines(root.resolve("rehearsals")).size();
  }

  Path write(String name, String text) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private void script(String name, String lines) throws IOException {
    Files.setPosixFilePermissions(
        write(name, "#!/usr/bin/env bash\n" + lines + "\n"),
        PosixFilePermissions.fromString("rwxr-xr-x"));
  }
}
