package procrustes.spark.store;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import procrustes.spark.store.fs.Claim;
import procrustes.spark.store.fs.Cleanup;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.Parallel;
import procrustes.spark.store.fs.Table;

/** Has parts merged, swaps the merged ones in, and keeps the driver's knowledge true. */
record Compaction(
    Folder folder, Claim claim, PartIndex index, Publisher publisher, Quarantine quarantine) {

  void run(Store.Merger executors) throws IOException {
    for (var merges = Merge.plan(index); !merges.isEmpty(); merges = Merge.plan(index)) {
      try {
        swapIn(merges, executors.run(merges));
      } catch (IOException | RuntimeException e) {
        Cleanup.after(e, this::freeSpace);
        Cleanup.after(e, () -> setAsideDamage(e));
        throw e;
      }
    }
  }

  private void swapIn(List<Merge> merges, List<String> names) throws IOException {
    Map<String, String> successors = new HashMap<>();
    Map<String, List<Table>> merged = new HashMap<>();
    for (int i = 0; i < merges.size(); i++) {
      String name = names.get(i);
      merged.put(name, merges.get(i).tables());
      merges.get(i).sources().forEach(source -> successors.put(source.name(), name));
    }
    Swap swap = new Swap(folder);
    claim.verify();
    swap.begin(successors.keySet(), merged);
    claim.verify();
    swap.finish();
    Parallel.forEach(index.held().values(), publisher::discard);
    Map<String, Part> parts = Listing.of(folder, folder.root()).parts();
    parts.keySet().retainAll(merged.keySet());
    index.replace(successors, parts.values());
  }

  /** Otherwise each attempt on a full disk would eat the space that its user has just freed. */
  private void freeSpace() throws IOException {
    claim.verify();
    Staging.clearMerges(folder);
    new Swap(folder).discardIfUncommitted();
  }

  /** A merge is the first to read every page, and would fail on the same one in every attempt. */
  private void setAsideDamage(Exception failure) throws IOException {
    for (Part part : Inspection.suspects(failure, index.all())) {
      quarantine.take(Inspection.thorough(folder, part));
    }
  }
}
