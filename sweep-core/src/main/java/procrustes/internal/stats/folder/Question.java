package procrustes.internal.stats.folder;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import procrustes.BadInputException;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.verdict.Words;
import procrustes.internal.text.Text;

/**
 * What is asked of a folder.
 *
 * @param solvers names, labels or parts of them; empty for all solvers
 * @param allVersions whether superseded versions of users' code take part
 * @param measure null for the folder's own
 */
public record Question(List<String> solvers, boolean allVersions, @Nullable Measure measure) {
  /** What {@code run}, {@code tune}, the views and a plain {@code report} ask. */
  public static final Question DEFAULT = new Question(List.of(), false, null);

  /**
   * The labels that {@link #solvers} picks. A whole name or label picks only its solver. A part
   * picks superseded versions only if it matches nothing else, or if all versions are asked for.
   */
  Set<String> pick(List<String> labels, History history) {
    Set<String> picked = new TreeSet<>();
    for (String text : solvers) {
      String part = text.strip();
      Predicate<String> whole = label -> label.equals(part) || history.name(label).equals(part);
      Predicate<String> partly =
          label -> label.contains(part) || history.name(label).contains(part);
      List<String> found =
          labels.stream().filter(labels.stream().anyMatch(whole) ? whole : partly).toList();
      if (found.isEmpty() || part.isEmpty()) {
        throw new BadInputException(
            "--solvers: no solver has %s in its name or label; the folder has %s"
                .formatted(
                    Text.quote(part),
                    labels.isEmpty()
                        ? "none"
                        : Words.some(labels.stream().map(history::name).toList(), 12)));
      }
      List<String> current =
          found.stream().filter(label -> !history.supersededSolvers().contains(label)).toList();
      picked.addAll(allVersions || current.isEmpty() ? found : current);
    }
    return picked;
  }
}
