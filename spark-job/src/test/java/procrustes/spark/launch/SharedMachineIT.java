package procrustes.spark.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import procrustes.spark.testing.Specs;

/** A user with no passwd entry, no home and no Maven, on an installation that root owns. */
@EnabledOnOs(OS.LINUX)
class SharedMachineIT {
  private static final String USER = "54321";

  @Test
  void strangerRunsASweepUnderItsUmaskAndReadsAFolderThatItCannotWrite(@TempDir Path folder)
      throws Exception {
    assumeTrue("root".equals(System.getProperty("user.name")), "only root can be another user");
    Installation.get().spark();
    Command.in(folder, "chmod", "-R", "a+rX", Installation.get().home().getParent()).succeed();
    Path spec = Specs.write(folder, Specs.SMALL);
    Command.in(folder, "chown", "-R", USER, ".").succeed();

    assertThat(stranger(folder, "run", spec, "--out", "out").succeed().err())
        .doesNotContain("setting up Spark");

    try (Stream<Path> files = Files.walk(folder.resolve("out"))) {
      for (Path file : files.toList()) {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
            .as("%s", file)
            .isEqualTo(Files.isDirectory(file) ? "rwxrwx---" : "rw-rw----");
      }
    }
    Command.in(folder, "chmod", "-R", "a-w", "out").succeed();
    assertThat(stranger(folder, "run", spec, "--out", "out").run().assertExit(1).err())
        .contains("out is read-only for you")
        .doesNotContain("Exception");
    Command bySparkSubmit =
        stranger(folder, "sql", "out", "SELECT count(*) FROM runs", "--name", "mine");
    assertThat(bySparkSubmit.succeed().out()).contains("12");
  }

  private static Command stranger(Path folder, Object... arguments) throws Exception {
    return Command.in(folder, "setpriv", "--reuid", USER, "--regid", USER, "--clear-groups")
        .with("sh", "-c", "umask 007; exec \"$@\"", "sh", Installation.get().launcher())
        .with(arguments)
        .environment("HOME", "/nonexistent")
        .environment("XDG_CACHE_HOME", "")
        .environment("TMPDIR", folder);
  }
}
