package hopspanner.procedures;

import hopspanner.engine.Picture;
import hopspanner.engine.config.Key;
import hopspanner.engine.links.StoredSpanner;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;

/** Draws the stored spanner. */
public class MapProcedure extends Call {

  @Procedure(name = "spanner.map", mode = Mode.READ)
  @Description(
      "Draws the stored spanner. format is 'html' (an interactive page that works offline), 'svg',"
          + " 'geojson' or 'kml'. nameProperty names the nodes, and tiles adds a base map. With"
          + " design: true, it draws spanner.design's result instead.")
  public Stream<Picture> map(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(
        given,
        view ->
            Stream.of(
                view.config.value(Key.DESIGN)
                    ? Picture.of(view.design(), "", view.config, null, view.job)
                    : Picture.of(
                        view.stored(StoredSpanner.Detail.KINDS), view.config, null, view.job)));
  }
}
