package procrustes.spark.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Arrays;
import java.util.Optional;

/**
 * The reader's choices, as the page's address holds them after its #. {@code page/view.js} defines
 * and checks them; Java looks only at those that decide which rows are read.
 */
public record ViewAddress(String fragment) {
  /** Takes a whole address, or only its choices. */
  public static ViewAddress of(String address) {
    return new ViewAddress(address.replaceFirst("^([^#=]*#)", ""));
  }

  Optional<String> get(String key) {
    return Arrays.stream(fragment.split("&"))
        .filter(part -> part.startsWith(key + "="))
        .map(part -> decoded(part.substring(key.length() + 1)))
        .reduce((earlier, later) -> later);
  }

  private static String decoded(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException loneSign) {
      return text;
    }
  }
}
