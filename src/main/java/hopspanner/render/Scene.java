package hopspanner.render;

import hopspanner.construction.Spanner;
import hopspanner.geometry.Sites;
import hopspanner.geometry.Space;
import hopspanner.graph.Stretch;
import hopspanner.work.Text;
import java.util.List;

/**
 * What every picture shows.
 *
 * @param title plain text, like each of the names
 * @param names one for each site
 */
public record Scene(String title, Spanner spanner, List<String> names, Stretch stretch) {
  Sites sites() {
    return spanner.sites();
  }

  /** The figures under the title. */
  String summary() {
    return Text.count(sites().size(), "node")
        + " · "
        + Text.count(spanner.links().size(), "link")
        + " · range "
        + length(sites().range())
        + (stretch.max() == 0
            ? ""
            : " · at most " + Text.count(stretch.max(), "hop") + " per radio hop");
  }

  String length(double length) {
    if (sites().space() == Space.PLANE) {
      return Text.number(length);
    }
    return length < 1000 ? Text.number(length) + " m" : Text.number(length / 1000) + " km";
  }
}
