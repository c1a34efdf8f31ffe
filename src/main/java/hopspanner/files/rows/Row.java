package hopspanner.files.rows;

import hopspanner.files.text.CellText;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * One record of a file.
 *
 * @param place the record's line or feature number, from 1; see {@link Layer#unit}
 * @param key the id that the format itself gives the record, or empty
 * @param cells the fields in the order of the layer's header; the list may be shorter than the
 *     header
 */
public record Row(long place, String key, List<String> cells, @Nullable Geometry geometry) {
  public Row(long place, List<String> cells) {
    this(place, "", cells, null);
  }

  public String cell(int column) {
    return CellText.at(cells, column);
  }
}
