package hopspanner.store.write;

import hopspanner.engine.input.Position;
import hopspanner.geometry.grid.Grid;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A disk in which a node is or was. */
record Place(Position centre, double radius) {
  /** Groups the places by the cell of their centres, so that each group can share a query. */
  static Collection<List<Place>> byCell(List<Place> places, Grid grid) {
    return places.stream()
        .collect(
            Collectors.groupingBy(
                place -> grid.cell(place.centre.x(), place.centre.y()),
                TreeMap::new,
                Collectors.toList()))
        .values();
  }

  /** A disk that covers all the places, around the centre of the first. */
  static Place covering(List<Place> places) {
    Position centre = places.get(0).centre;
    return new Place(
        centre,
        places.stream()
            .mapToDouble(place -> centre.distanceTo(place.centre) + place.radius)
            .max()
            .orElseThrow());
  }
}
