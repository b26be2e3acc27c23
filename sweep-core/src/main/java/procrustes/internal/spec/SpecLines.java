package procrustes.internal.spec;

import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import procrustes.BadInputException;
import procrustes.internal.io.FileSource;
import procrustes.internal.io.TextFiles;

/** Points at a section of a sweep file that is valid in itself, but does not suit a command. */
public final class SpecLines {
  private SpecLines() {}

  /** An error at the line of a top-level key, or at the first line if the file lacks that key. */
  public static BadInputException error(
      String location, FileSource files, String key, String cause) {
    Place first = new Place(location, 1);
    String text = TextFiles.read(location, files, YamlDocument.MAX_BYTES, notice -> {});
    return ((MappingNode) YamlDocument.parse(text, location))
        .getValue().stream()
            .map(NodeTuple::getKeyNode)
            .filter(
                node -> node instanceof ScalarNode name && name.getValue().equalsIgnoreCase(key))
            .findFirst()
            .map(first::of)
            .orElse(first)
            .error(cause);
  }
}
