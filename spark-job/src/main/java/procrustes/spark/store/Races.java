package procrustes.spark.store;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import procrustes.BadInputException;
import procrustes.internal.stats.race.RaceRecord;

/** The records of the races that {@code tune} has finished in a folder. */
public final class Races {
  private static final String PREFIX = "race-";

  private Races() {}

  /** Keeps a race under a name that sorts after those of earlier ones. */
  public static void save(Store store, RaceRecord race) throws IOException {
    store.saveFile(
        PREFIX + System.currentTimeMillis() + ".json",
        new Gson().toJson(race).getBytes(StandardCharsets.UTF_8));
  }

  /** Returns the last race, if there was one. */
  public static @Nullable RaceRecord last(Snapshot snapshot) throws IOException {
    List<String> names = snapshot.fileNames(PREFIX);
    String last = names.isEmpty() ? null : names.get(names.size() - 1);
    byte[] saved = last == null ? null : snapshot.readFile(last);
    try {
      return saved == null
          ? null
          : new Gson().fromJson(new String(saved, StandardCharsets.UTF_8), RaceRecord.class);
    } catch (JsonParseException e) {
      throw new BadInputException(
          "specs/" + last + " is damaged; the same `tune` writes it again", e);
    }
  }
}
