package hopspanner.engine;

import hopspanner.analysis.design.Design;
import hopspanner.analysis.planning.CollectionTree;
import hopspanner.analysis.planning.CriticalSites;
import hopspanner.analysis.planning.WorkingLinks;
import hopspanner.construction.Trait;
import hopspanner.construction.common.Crossings;
import hopspanner.construction.common.Spanner;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.engine.input.Deployment;
import hopspanner.engine.input.Item;
import hopspanner.engine.links.StoredSpanner;
import hopspanner.engine.planning.DesignPlan;
import hopspanner.radio.LinkFilters;
import hopspanner.radio.Radio;
import hopspanner.radio.Stretch;
import hopspanner.radio.listed.Obstacles;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.Station;
import hopspanner.render.BaseMap;
import hopspanner.render.GeoJsonMap;
import hopspanner.render.Georeference;
import hopspanner.render.HtmlMap;
import hopspanner.render.KmlMap;
import hopspanner.render.MapContent;
import hopspanner.render.MapPoints;
import hopspanner.render.SvgMap;
import hopspanner.render.Trees;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.IntList;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A spanner drawn in the format that a configuration asks for. */
public record Picture(String content, String mediaType) {
  /**
   * The estimated memory, in bytes, of the text of a node or a link, including the copies made
   * while building one string.
   */
  private static final long BYTES_PER_ITEM = 700;

  /** {@link #BYTES_PER_ITEM} covers a name of up to this many characters. */
  private static final int SHORT_NAME = 16;

  /**
   * The estimated memory, in bytes, of each further character of a name. A name is escaped, and
   * GeoJSON repeats it on each of the node's links.
   */
  private static final long BYTES_PER_CHARACTER = 30;

  /** The estimated memory, in bytes, of the text of one corner of an obstacle. */
  private static final long BYTES_PER_CORNER = 200;

  /**
   * The most crossings that a picture marks. More would show every crossing of a dense spanner, in
   * a larger file.
   */
  private static final int MOST_MARKED_CROSSINGS = 10_000;

  /** The georeference is null unless Cartesian points have a known place on Earth. */
  public static Picture of(
      StoredSpanner stored, Configuration config, @Nullable Georeference georeference, Job job) {
    return of(
        stored,
        new MapContent.Marks(
            List.of(),
            List.of(),
            List.of(),
            IntList.of(stored.spanner().radio().gateways().stream().toArray()),
            new IntList(),
            null),
        config,
        georeference,
        job);
  }

  /** Draws the spanner with a plan's relays, gateways and critical nodes. */
  public static Picture of(
      StoredSpanner stored,
      MapContent.Marks plan,
      Configuration config,
      @Nullable Georeference georeference,
      Job job) {
    Deployment deployment = stored.deployment();
    KeptKeys keys = stored.record().keptKeys();
    IntList gateways = plan.gateways();
    var working = gateways.isEmpty() ? null : new WorkingLinks(stored.spanner(), job);
    Trees trees =
        working == null
            ? null
            : Trees.of(
                deployment.radio(),
                keys.has(Key.GATEWAY_LABEL)
                        && gateways.toSet().equals(deployment.radio().gateways())
                    ? CollectionTree.of(working, gateways, Integer.MAX_VALUE, true, job)
                    : CollectionTree.byHops(working, gateways, job),
                new BitSet(),
                -1,
                job);
    return of(
        trees == null
            ? stored.record().type() + ": " + keys.algorithm().key()
            : Text.count(gateways.size(), "gateway")
                + (plan.relays().isEmpty()
                    ? " for " + Text.count(deployment.size(), "node")
                    : ", and "
                        + Text.count(plan.relays().size(), "relay")
                        + " to join the components")
                + (config.gives(Key.CAPACITY) ? "; these routes ignore the capacity" : ""),
        "",
        deployment.newSite(),
        keys.describe(deployment.radio().space()),
        keys.algorithm().has(Trait.AVOIDS_CROSSINGS),
        stored.spanner(),
        names(
            deployment.size(),
            site -> deployment.source().node(deployment.node(site)),
            site -> deployment.source().id(deployment.node(site)),
            config,
            job),
        new MapContent.Marks(
            List.of(), plan.relays(), plan.candidates(), gateways, plan.critical(), trees),
        config,
        georeference,
        job);
  }

  /**
   * Draws a design's gateways and new relays on a spanner that holds its routes. An HTML page also
   * shows the report, unless that is empty.
   */
  public static Picture of(
      DesignPlan plan,
      String report,
      Configuration config,
      @Nullable Georeference georeference,
      Job job) {
    Design design = plan.design();
    Radio radio = design.radio();
    BitSet newSites =
        IntList.of(IntStream.range(0, radio.size()).filter(design::isNew).toArray()).toSet();
    var marks =
        new MapContent.Marks(
            List.of(),
            List.of(),
            List.of(),
            IntList.of(radio.gateways().stream().toArray()),
            new IntList(),
            Trees.of(radio, design.tree(), newSites, design.goal().maxHops(), job));
    return of(
        "Buy " + plan.purchases() + ", for a cost of " + Text.number(design.cost()),
        report,
        plan.deployment().newSite(),
        plan.keys().describeRadio(radio.space()),
        false,
        plan.spanner(),
        names(
            radio.size(),
            site -> plan.isRenamed(site) ? null : plan.item(site),
            plan::id,
            config,
            job),
        marks,
        config,
        georeference,
        job);
  }

  private static Picture of(
      String title,
      String report,
      Station newSite,
      String description,
      boolean marksCrossings,
      Spanner spanner,
      List<String> names,
      MapContent.Marks plan,
      Configuration config,
      @Nullable Georeference georeference,
      Job job) {
    Radio radio = spanner.radio();
    if (radio.points().size() == 0) {
      throw new SpannerException(
          "No node has a position, so there is nothing to draw. Give the nodes one.");
    }
    job.reserve(
        BYTES_PER_ITEM * ((long) radio.size() + spanner.links().size())
            + BYTES_PER_CORNER * corners(radio));
    List<List<Integer>> crossings =
        marksCrossings
            ? Crossings.first(
                radio.points(),
                LinkFilters.located(radio, spanner.links()),
                MOST_MARKED_CROSSINGS,
                job)
            : List.of();
    var content =
        new MapContent(
            title,
            description,
            spanner,
            MapPoints.of(radio, georeference, job),
            names,
            Stretch.of(radio, spanner.links(), job),
            CriticalSites.count(spanner.links(), job),
            newSite,
            new MapContent.Marks(
                crossings,
                plan.relays(),
                plan.candidates(),
                plan.gateways(),
                plan.critical(),
                plan.trees()));
    BaseMap base = config.get(Key.TILES).map(BaseMap::of).orElse(null);
    return switch (config.value(Key.FORMAT)) {
      case "svg" -> new Picture(SvgMap.of(content, job), "image/svg+xml");
      case "geojson" -> new Picture(GeoJsonMap.of(content, job), "application/geo+json");
      case "kml" -> new Picture(KmlMap.of(content, job), "application/vnd.google-earth.kml+xml");
      default ->
          new Picture(
              HtmlMap.of(
                  content,
                  report,
                  Coverage.hasRadius(radio, config)
                      ? Coverage.holes(radio, config, job).sketched()
                      : Stream.empty(),
                  base,
                  job),
              "text/html");
    };
  }

  private static long corners(Radio radio) {
    return Propagation.rule(radio, Obstacles.class).stream()
        .flatMap(rule -> rule.geometries().stream())
        .mapToLong(Geometry::getNumPoints)
        .sum();
  }

  private static List<String> names(
      int size,
      IntFunction<@Nullable Item> items,
      IntFunction<String> ids,
      Configuration config,
      Job job) {
    List<String> keys = config.get(Key.NAME_PROPERTY).map(List::of).orElse(List.of("name", "id"));
    var names = new ArrayList<String>();
    for (int site = 0; site < size; site++) {
      Item item = items.apply(site);
      Optional<String> own =
          item == null
              ? Optional.empty()
              : keys.stream()
                  .map(item::property)
                  .filter(Objects::nonNull)
                  .findFirst()
                  .map(Quoting::plain);
      String name = own.isPresent() ? own.get() : ids.apply(site);
      job.reserve(BYTES_PER_CHARACTER * Math.max(0, name.length() - SHORT_NAME));
      names.add(name);
    }
    return names;
  }
}
