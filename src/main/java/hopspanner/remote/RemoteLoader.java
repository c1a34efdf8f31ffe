package hopspanner.remote;

import hopspanner.radio.listed.Tile;
import hopspanner.runtime.Job;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** Stores obstacles and terrain over Bolt. What the database holds already is not stored again. */
public final class RemoteLoader {
  /**
   * The tiles per transaction. A tile is large, so more tiles would save few commits and take much
   * of the server's memory.
   */
  private static final int TILES_PER_BATCH = 4;

  private static final String ADD_OBSTACLES = "UNWIND $rows AS wkt CREATE (:Obstacle {wkt: wkt})";

  /**
   * Adds only the obstacles that are not stored yet. This reads every obstacle, so it is used only
   * to repeat a batch that may have been committed.
   */
  private static final String ADD_MISSING_OBSTACLES =
      """
      OPTIONAL MATCH (known:Obstacle) WHERE known.wkt IN $rows
      WITH collect(known.wkt) AS stored
      UNWIND $rows AS wkt WITH wkt WHERE NOT wkt IN stored
      CREATE (:Obstacle {wkt: wkt})
      """;

  /**
   * Stores the tiles in the parameter {@code rows}. A tile replaces a stored tile with the same
   * corner and steps.
   */
  public static final String PUT_TILES =
      """
      UNWIND $rows AS row
      MERGE (n:Terrain {west: row.west, south: row.south, stepX: row.stepX, stepY: row.stepY})
      SET n.columns = row.columns, n.heights = row.heights
      """;

  private final Connection db;
  private final Job job;

  public RemoteLoader(Connection db, Job job) {
    this.db = db;
    this.job = job;
  }

  /**
   * Returns the shapes, given as WKT, that no {@code (:Obstacle)} holds yet, without duplicates.
   */
  public List<String> missing(List<String> shapes) {
    var missing = new LinkedHashSet<>(shapes);
    if (!shapes.isEmpty()) {
      db.retrying(
          () -> {
            db.stream(
                "MATCH (n:Obstacle) WHERE n.wkt IS :: STRING NOT NULL RETURN n.wkt",
                Map.of(),
                row -> missing.remove(row.get(0).asString()));
            return missing;
          });
    }
    return List.copyOf(missing);
  }

  /** The shapes must be {@link #missing}. */
  public void store(List<String> shapes, List<Tile> tiles) {
    job.phase("loading obstacles and terrain", (long) shapes.size() + tiles.size());
    db.retrying(
        () -> {
          new RemoteBatches(RemoteBatches.USUAL_SIZE, job)
              .write(
                  shapes.size(),
                  (from, to) ->
                      db.write(
                          (tx, repeated) ->
                              tx.run(
                                      repeated ? ADD_MISSING_OBSTACLES : ADD_OBSTACLES,
                                      Map.of("rows", shapes.subList(from, to)))
                                  .consume()));
          new RemoteBatches(TILES_PER_BATCH, job)
              .write(
                  tiles.size(),
                  (from, to) ->
                      db.write(
                          (tx, repeated) ->
                              tx.run(
                                      PUT_TILES,
                                      Map.of(
                                          "rows",
                                          tiles.subList(from, to).stream()
                                              .map(Tile::properties)
                                              .toList()))
                                  .consume()));
          return true;
        },
        1);
  }
}
