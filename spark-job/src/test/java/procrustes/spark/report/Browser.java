package procrustes.spark.report;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium. It and its driver come from PATH, so Selenium downloads nothing. */
final class Browser implements AutoCloseable {
  private final Path folder;
  private final ChromeDriver driver;

  /** Keeps pages, downloads and the browser's profile in the folder. */
  Browser(Path folder) {
    this.folder = folder;
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium", "chromium-browser", "google-chrome"))
            .addArguments(
                "--headless",
                "--window-size=1280,1000",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"))
            .setExperimentalOption(
                "prefs", Map.of("download.default_directory", folder.resolve("saved").toString()));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, Level.WARNING.getName()));
    ChromeDriverService service =
        new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build();
    driver = new ChromeDriver(service, options);
  }

  /** Opens a page on a wide, light screen. */
  void open(String html) throws IOException {
    emulate(1280, "screen", "light");
    Path page = Files.writeString(Files.createTempFile(folder, "report", ".html"), html);
    driver.get(page.toUri().toString());
  }

  void emulate(int width, String medium, String theme) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of(
            "media",
            medium,
            "features",
            List.of(Map.of("name", "prefers-color-scheme", "value", theme))));
  }

  void reload() {
    driver.navigate().refresh();
  }

  /** Goes to a view as a link from elsewhere would. */
  void follow(String fragment) {
    String page = address().replaceFirst("#.*", "");
    driver.get("about:blank");
    driver.get(page + "#" + fragment);
  }

  String address() {
    return String.valueOf(driver.getCurrentUrl());
  }

  Object evaluate(String expression) {
    return driver.executeScript("return " + expression);
  }

  /** Moves the mouse to the middle of an element. */
  void pointAt(String selector) {
    new Actions(driver).moveToElement(inView(selector, "")).perform();
  }

  /** The page as a PDF, on the paper that it asks for. */
  byte[] print() {
    emulate(1280, "", "dark");
    Map<String, Object> pdf =
        driver.executeCdpCommand("Page.printToPDF", Map.of("preferCSSPageSize", true));
    return Base64.getDecoder().decode((String) pdf.get("data"));
  }

  List<WebElement> all(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  String text(String selector) {
    return driver.findElement(By.cssSelector(selector)).getDomProperty("textContent");
  }

  List<String> texts(String selector) {
    return all(selector).stream().map(element -> element.getDomProperty("textContent")).toList();
  }

  void choose(String selectId, String option) {
    click("#" + selectId + " option", option);
  }

  void click(String selector, String text) {
    inView(selector, text).click();
  }

  /** Opens a disclosure, and waits for its toggle event, which comes some time after the click. */
  void unfold(String sectionId, String summary) {
    WebElement target = inView("#" + sectionId + " summary", summary);
    driver.executeScript(
        "window.toggled = new Promise((done) =>"
            + " arguments[0].parentElement.addEventListener('toggle', () => done()))",
        target);
    target.click();
    driver.executeAsyncScript("window.toggled.then(arguments[0])");
  }

  /** Presses a figure's button, and waits for the file whose name has the ending. */
  Path save(String figureId, String button, String ending) throws Exception {
    Path saved = Files.createDirectories(folder.resolve("saved"));
    click("#" + figureId + " button", button);
    for (int attempt = 0; attempt < 600; attempt++) {
      File[] files = saved.toFile().listFiles(file -> file.getName().endsWith(ending));
      if (files.length > 0 && files[0].length() > 0) {
        return files[0].toPath();
      }
      Thread.sleep(100);
    }
    throw new AssertionError("no download ends in " + ending);
  }

  /** The warnings and errors since the last call. */
  List<String> console() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }

  private WebElement inView(String selector, String text) {
    WebElement target =
        all(selector).stream()
            .filter(element -> element.getDomProperty("textContent").startsWith(text))
            .findFirst()
            .orElseThrow();
    driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", target);
    return target;
  }

  private static File onPath(String... names) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(directory -> Arrays.stream(names).map(name -> new File(directory, name)))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(names[0] + " is not on PATH"));
  }
}
