package procrustes.spark.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Properties;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;

class HadoopFilesTest {
  @Test
  void awsVariablesAreCopiedAndSettingsOverrideThem() {
    Properties settings = new Properties();
    settings.setProperty("spark.hadoop.fs.s3a.secret.key", "from a setting");

    Configuration configuration =
        HadoopFiles.configuration(
            Map.of(
                "AWS_ACCESS_KEY_ID", "key",
                "AWS_SECRET_ACCESS_KEY", "secret",
                "AWS_SESSION_TOKEN", "token",
                "AWS_ENDPOINT_URL", "http://127.0.0.1:1"),
            settings);

    assertThat(configuration.getPropsWithPrefix("fs.s3a."))
        .containsEntry("access.key", "key")
        .containsEntry("secret.key", "from a setting")
        .containsEntry("session.token", "token")
        .containsEntry("endpoint", "http://127.0.0.1:1");
  }

  @Test
  void halfAPairOfKeysIsNotCopied() {
    Configuration configuration =
        HadoopFiles.configuration(Map.of("AWS_ACCESS_KEY_ID", "key"), new Properties());

    assertThat(configuration.get("fs.s3a.access.key")).isNull();
  }
}
