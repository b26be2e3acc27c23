package procrustes.spark.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The S3 server moto on loopback, with one bucket. */
final class S3Server implements AutoCloseable {
  static final String BUCKET = "s3a://study";

  private static final Path JARS = Path.of("target/s3").toAbsolutePath();
  private static final Pattern KEY = Pattern.compile("<Key>([^<]*[^</])</Key>");

  private final int port = Loopback.freePort();
  private final String endpoint = "http://" + Loopback.HOST + ":" + port;
  private final HttpClient client =
      HttpClient.newBuilder()
          .proxy(HttpClient.Builder.NO_PROXY)
          .version(HttpClient.Version.HTTP_1_1)
          .build();
  private final Command.Running server;

  S3Server(Path folder) throws IOException {
    server =
        Command.in(folder, Tools.python(), "-m", "moto.server")
            .with("--host", Loopback.HOST, "--port", port)
            .start();
  }

  void createBucket() throws Exception {
    while (true) {
      try {
        send("PUT", "");
        return;
      } catch (ConnectException notYet) {
        assertThat(server.process().isAlive()).as("%s", server.errors()).isTrue();
        Thread.sleep(200);
      }
    }
  }

  /**
   * Aims a submission at this server. Left to its defaults, S3A would ask other hosts for a region
   * and for credentials. The connector comes by --jars, and so by the class loader that --packages
   * uses; the SDK is too large to send to each executor.
   */
  Command aim(Command submission) {
    for (String setting :
        List.of(
            "endpoint=" + endpoint,
            "endpoint.region=us-east-1",
            "path.style.access=true",
            "connection.ssl.enabled=false",
            "aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
            "access.key=test",
            "secret.key=test")) {
      submission.with("--conf", "spark.hadoop.fs.s3a." + setting);
    }
    Path sdk = JARS.resolve("bundle.jar");
    return submission
        .environment("AWS_EC2_METADATA_DISABLED", true)
        .with("--jars")
        .with(JARS.resolve("hadoop-aws.jar") + "," + JARS.resolve("analyticsaccelerator-s3.jar"))
        .with("--driver-class-path", sdk, "--conf", "spark.executor.extraClassPath=" + sdk);
  }

  List<String> keys(String prefix) throws Exception {
    String listing = new String(send("GET", "?prefix=" + prefix), StandardCharsets.UTF_8);
    assertThat(listing).contains("<IsTruncated>false");
    return KEY.matcher(listing).results().map(key -> key.group(1)).toList();
  }

  /** Copies the objects whose keys have a prefix to the same names in a folder. */
  void download(String prefix, Path folder) throws Exception {
    for (String key : keys(prefix)) {
      Path file = folder.resolve(key);
      Files.createDirectories(file.getParent());
      Files.write(file, send("GET", "/" + key));
    }
  }

  private byte[] send(String method, String suffix) throws IOException, InterruptedException {
    // Moto checks no signature, but refuses a request that has none.
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(endpoint + "/study" + suffix))
            .method(method, HttpRequest.BodyPublishers.noBody())
            .header(
                "Authorization",
                "AWS4-HMAC-SHA256 Credential=test/20240101/us-east-1/s3/aws4_request")
            .build();
    HttpResponse<byte[]> response = client.send(request, HttpResponse.BodyHandlers.ofByteArray());
    assertThat(response.statusCode()).as("%s", request).isEqualTo(200);
    return response.body();
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
