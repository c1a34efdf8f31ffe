package hopspanner.files.crs;

import hopspanner.util.Text;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a text says of a coordinate system, and the search for the EPSG entry that says the same.
 * Most texts leave out the datum's shift to WGS-84, which the entry then supplies.
 *
 * @param definition has no method if the text's projection could not be translated
 * @param numbers the values of the projection's parameters, in degrees and metres
 * @param datumNames the text's names for its datum, each as a {@link Registry#key}
 * @param datumCode the EPSG code of its geographic system, or 0
 */
record Description(
    String name,
    double metresPerUnit,
    Definition definition,
    List<Double> numbers,
    Set<String> datumNames,
    int datumCode) {

  CoordinateSystem resolve() {
    double[] shape = definition.shape();
    List<Registry.Entry> sameShape = Registry.withShape(shape);
    List<Registry.Entry> sameDatum =
        sameShape.stream()
            .filter(
                entry ->
                    entry.code() == datumCode
                        || !Collections.disjoint(entry.datumNames(), datumNames))
            .toList();
    if (definition.method().isEmpty()) {
      return byNumbers(sameDatum);
    }
    if (definition.parameters().containsKey("towgs84")) {
      return CoordinateSystem.of(name, metresPerUnit, definition);
    }
    List<Registry.Entry> twins = sameShape.stream().filter(this::hasProjection).toList();
    // A national grid tells its datum. A zone of UTM, or longitude and latitude, could have any.
    boolean gridTellsDatum =
        twins.stream().noneMatch(entry -> entry.text().matches(".*proj=(utm|longlat).*"))
            && twins.stream().map(entry -> entry.definition().datum()).distinct().count() == 1;
    return Stream.of(
            twins.stream()
                .filter(
                    entry -> sameDatum.contains(entry) && !definition.method().equals("longlat")),
            // A geographic entry with another prime meridian cannot be converted, since it counts
            // in
            // grads. Its datum shift is still right, so it may lend that.
            sameDatum.stream()
                .filter(
                    entry ->
                        entry.text().contains("+proj=longlat")
                            && (!entry.isRefused() || entry.text().contains("+pm="))),
            twins.stream()
                .filter(
                    entry ->
                        sameDatum.isEmpty()
                            && !definition.method().equals("longlat")
                            && hasLikeName(entry)),
            twins.stream().filter(entry -> sameDatum.isEmpty() && gridTellsDatum))
        .flatMap(Function.identity())
        .findFirst()
        .map(this::withDatumOf)
        .orElseGet(() -> CoordinateSystem.of(name, metresPerUnit, definition));
  }

  /**
   * Whether a name of the text's datum begins one of the entry's, as "Israel" begins "Israel 1993".
   */
  private boolean hasLikeName(Registry.Entry entry) {
    return datumNames.stream()
        .anyMatch(
            own ->
                own.length() > 4
                    && entry.datumNames().stream().anyMatch(listed -> listed.startsWith(own)));
  }

  private CoordinateSystem withDatumOf(Registry.Entry entry) {
    if (entry.isRefused() && hasProjection(entry) && !definition.method().equals("longlat")) {
      return CoordinateSystem.unplaced(name, metresPerUnit);
    }
    return CoordinateSystem.of(
        definition.hasKnownDatum() && !entry.definition().text().matches(".*towgs84=[-.,0]*[1-9].*")
            ? name
            : name + ", with the datum of EPSG:" + entry.code(),
        metresPerUnit,
        definition.withDatum(entry.definition()));
  }

  private boolean hasProjection(Registry.Entry entry) {
    Definition listed = Definition.parse(entry.text());
    String zone = listed.parameters().get("zone");
    return definition.projectsLike(
        zone == null
            ? listed
            : Definition.parse(
                Text.format(
                    "+proj=tmerc +lon_0=%d +k=0.9996 +x_0=500000 +y_0=%d",
                    6 * Integer.parseInt(zone) - 183,
                    listed.parameters().containsKey("south") ? 10_000_000 : 0)));
  }

  /** For a projection that was not translated: the entry of its datum that has its numbers. */
  private CoordinateSystem byNumbers(List<Registry.Entry> sameDatum) {
    List<Registry.Entry> alike =
        sameDatum.stream()
            .filter(entry -> entry.text().matches(".*proj=(omerc|krovak|nzmg|stere|cea) .*"))
            .filter(
                entry ->
                    Definition.parse(entry.text())
                        .numbers()
                        .allMatch(
                            value ->
                                numbers.stream()
                                    .anyMatch(
                                        own -> Math.abs(own - value) <= 1e-6 * Math.abs(value))))
            .toList();
    return alike.stream()
        .filter(entry -> alike.size() == 1 || Registry.key(entry.name()).equals(Registry.key(name)))
        .map(entry -> CoordinateSystem.ofCode(entry.code()))
        .filter(
            system ->
                system.isOnEarth() && Math.abs(system.metresPerUnit() / metresPerUnit - 1) < 1e-7)
        .findFirst()
        .orElse(CoordinateSystem.unplaced(name, metresPerUnit));
  }
}
