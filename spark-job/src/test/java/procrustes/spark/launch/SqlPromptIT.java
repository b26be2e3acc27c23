package procrustes.spark.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The prompt of the shaded jar, on a real terminal. */
class SqlPromptIT {
  private static final String PROMPT = "sql> ";
  private static final String UP = "\033OA";
  private static final String CONTROL_C = "\003";
  private static final String CONTROL_D = "\004";

  @Test
  void sessionOutlivesAMistakeAndAStoppedQuery(@TempDir Path folder) throws Exception {
    Path converse = Path.of("src/test/python/converse.py").toAbsolutePath();
    String endless = "SELECT max(hash(id)) FROM range(100000000000000)";

    Command.Result screen =
        Command.in(folder, Tools.python(), converse)
            .with(PROMPT, "SELECT objectiv FROM runs;\r")
            .with("`objective`", "")
            .with(PROMPT, "SELECT concat('be', 'fore'); " + endless + ";\r")
            .with("before", CONTROL_C)
            .with("Stopped.", "")
            .with(PROMPT, "SELECT concat(count(*), ' rows')\r")
            .with("->", "FROM runs;\r")
            .with("24 rows", "")
            .with(PROMPT, UP + "\r")
            .with("24 rows", "")
            .with(PROMPT, CONTROL_D)
            .with("--", Installation.get().launcher(), "sql", Installation.localResults())
            .succeed();

    assertThat(screen.out())
        .containsSubsequence("`objective`", "Stopped.", "24 rows", "24 rows")
        .doesNotContain("\tat ", "WARN", "ERROR");
  }
}
