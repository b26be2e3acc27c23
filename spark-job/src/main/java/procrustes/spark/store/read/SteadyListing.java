package procrustes.spark.store.read;

import java.io.IOException;
import java.util.Set;
import procrustes.spark.store.Listing;
import procrustes.spark.store.Swap;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.PartNames;

/** Lists a folder that a driver may be changing. */
final class SteadyListing {
  private SteadyListing() {}

  /** A listing that met a swap has gaps, so one counts only if the next confirms it. */
  static Listing take(Folder folder) throws IOException {
    Swap swap = new Swap(folder);
    while (true) {
      Set<String> journal = swap.journal();
      Listing first = list(folder, swap, journal);
      if (swap.journal().equals(journal)
          && confirms(list(folder, swap, journal), first)
          && swap.journal().equals(journal)) {
        return first;
      }
    }
  }

  /** Commits only add parts, whereas every swap brings a merged one. */
  private static boolean confirms(Listing later, Listing first) {
    return later.hasAllOf(first)
        && later.parts().keySet().stream()
            .filter(PartNames::isMerged)
            .allMatch(first.parts()::containsKey);
  }

  private static Listing list(Folder folder, Swap swap, Set<String> journal) throws IOException {
    return journal.isEmpty() ? Listing.of(folder, folder.root()) : swap.locate(journal);
  }
}
