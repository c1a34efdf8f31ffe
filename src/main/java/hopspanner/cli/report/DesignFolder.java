package hopspanner.cli.report;

import static java.util.Objects.requireNonNull;

import hopspanner.analysis.planning.CollectionTree;
import hopspanner.cli.terminal.OutputFile;
import hopspanner.engine.Picture;
import hopspanner.engine.planning.DesignPlan;
import hopspanner.files.PointSet;
import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.crs.Frame;
import hopspanner.files.text.CellText;
import hopspanner.files.text.LengthUnit;
import hopspanner.geometry.Space;
import hopspanner.graph.Adjacency;
import hopspanner.radio.Qualities;
import hopspanner.radio.Radio;
import hopspanner.radio.listed.Station;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files of {@code --out}: a design's tables for the buyer and the installer, and its maps. */
public final class DesignFolder {
  private static final List<String> FILES =
      List.of("sites.csv", "devices.csv", "links.csv", "nodes.csv", "design.kml", "map.html");

  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d++([.,]\\d++)?([eE][+-]?\\d++)?");

  private final Map<String, OutputFile> files = new HashMap<>();
  private final boolean rawIds;

  /** Makes the folder, and refuses files that could not be written or are among the others. */
  public DesignFolder(Path folder, List<Path> others, boolean rawIds) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new SpannerException("--out " + folder + " is a file. Name a folder.");
    }
    Files.createDirectories(folder);
    for (String name : FILES) {
      files.put(name, OutputFile.checked("--out", folder.resolve(name), others));
    }
    this.rawIds = rawIds;
  }

  /**
   * Writes all files, and returns any notes about them.
   *
   * @param inOwnSystem whether nodes.csv must have the input's own coordinates, even if those were
   *     converted to degrees
   * @param sensors null if the nodes came from a database
   * @param drawer draws the design in a format
   */
  public List<String> write(
      DesignPlan plan,
      Frame frame,
      boolean inOwnSystem,
      @Nullable PointSet sensors,
      Function<String, Picture> drawer,
      Job job)
      throws IOException {
    NodeColumns further =
        sensors == null ? NodeColumns.ofDatabase(plan) : NodeColumns.ofFile(plan, sensors, false);
    CollectionTree tree = plan.design().tree();
    Radio radio = plan.design().radio();
    Qualities qualities = radio.qualities();
    Adjacency links = Adjacency.of(plan.spanner().links(), job);
    boolean geographic = frame.source().isGeographic();
    List<Field> degrees =
        frame.source().isOnEarth()
            ? position(plan, frame, CoordinateSystem.WGS_84, "longitude", "latitude")
            : List.of();
    // Nothing but the columns' names can give the unit of a system that has no place on Earth.
    String unit =
        frame.source().isOnEarth() || frame.source().metresPerUnit() == 1
            ? ""
            : LengthUnit.nameOf(frame.source().metresPerUnit())
                .map(name -> " (" + name + ")")
                .orElse("");
    List<Field> own =
        geographic && frame.changesNothing()
            ? List.of()
            : position(plan, frame, frame.source(), "x" + unit, "y" + unit);
    var id = new Field("id", site -> text(plan.id(site)));
    var role = new Field("role", plan::role);
    int[] all =
        IntStream.range(0, plan.size())
            .boxed()
            .sorted(
                Comparator.comparingLong(
                    site -> plan.node(site) < 0 ? Long.MAX_VALUE : plan.node(site)))
            .mapToInt(site -> site)
            .toArray();
    table(
        "sites.csv",
        plan.listedSites(),
        further,
        List.of(
            List.of(
                id,
                role,
                new Field(
                    "action",
                    site ->
                        plan.design().installed().get(site)
                            ? "keep"
                            : plan.design().isNew(site) ? "put up" : "upgrade"),
                new Field(
                    "cost",
                    site ->
                        Text.number(
                            plan.design()
                                .goal()
                                .cost(
                                    tree.hops(site) == 0 && !plan.design().installed().get(site)
                                        ? 1
                                        : 0,
                                    plan.design().isNew(site) ? 1 : 0))),
                new Field("servedCount", site -> String.valueOf(tree.load(site) + 1))),
            own,
            degrees));
    table(
        "devices.csv",
        all,
        further,
        List.of(
            List.of(
                id,
                role,
                new Field("gateway", site -> text(plan.idOrNull(tree.gateway(site)))),
                new Field("parent", site -> text(plan.idOrNull(tree.parent(site)))),
                new Field("backup", site -> text(plan.idOrNull(tree.backup(site)))),
                new Field(
                    "backupAvoidsParent",
                    site ->
                        tree.backup(site) < 0 ? "" : String.valueOf(tree.backupAvoidsParent(site))),
                new Field(
                    "hops", site -> tree.hops(site) < 0 ? "" : String.valueOf(tree.hops(site))),
                new Field("etx", site -> tree.hops(site) < 0 ? "" : rounded(tree.etx(site))),
                new Field(
                    "distance",
                    site ->
                        tree.parent(site) < 0
                            ? ""
                            : rounded(radio.distance(site, tree.parent(site)))),
                new Field(
                    plan.keys().isPredicted() ? "margin" : "quality",
                    site ->
                        qualities == null || tree.parent(site) < 0
                            ? ""
                            : rounded(qualities.of(site, tree.parent(site)))),
                new Field("load", site -> String.valueOf(tree.load(site))),
                new Field(
                    "neighbours",
                    site ->
                        text(
                            Arrays.stream(links.neighbours(site))
                                .mapToObj(plan::id)
                                .collect(Collectors.joining(" | "))))),
            own,
            degrees));
    boolean asDegrees = own.isEmpty() || (frame.space() == Space.SPHERE && !inOwnSystem);
    NodeColumns kept =
        sensors == null ? further : NodeColumns.ofFile(plan, sensors, asDegrees).withoutPositions();
    table(
        "nodes.csv",
        all,
        kept,
        List.of(
            List.of(id),
            asDegrees ? degrees : own,
            List.of(new Field("gateway", site -> String.valueOf(tree.hops(site) == 0)))));
    file("links.csv")
        .write(writer -> LinksCsv.write(plan.spanner(), plan::id, rawIds, null, writer, job));
    List<String> dropped =
        further.names().stream()
            .filter(name -> !kept.names().contains(name))
            .map(CellText::quote)
            .toList();
    var notes = new ArrayList<String>();
    if (!dropped.isEmpty()) {
      notes.add(
          "nodes.csv leaves out "
              + String.join(", ", dropped)
              + ", which could be read as its positions. devices.csv has them.");
    }
    if (radio.points().size() == 0) {
      notes.add("No node has a position, so map.html and design.kml were not written.");
      return notes;
    }
    map("map.html", "html", drawer);
    if (frame.source().isOnEarth()) {
      map("design.kml", "kml", drawer);
    } else {
      notes.add(
          "design.kml was not written, since the nodes have no known place on Earth. --crs names"
              + " their system.");
    }
    return notes;
  }

  private void map(String name, String format, Function<String, Picture> drawer)
      throws IOException {
    String content = drawer.apply(format).content();
    file(name).write(writer -> writer.write(content));
  }

  private OutputFile file(String name) {
    return requireNonNull(files.get(name));
  }

  /** A column, whose cells are ready to be written. */
  private record Field(String name, IntFunction<String> cell) {}

  private static List<Field> position(
      DesignPlan plan, Frame frame, CoordinateSystem system, String... names) {
    return IntStream.range(0, 2)
        .mapToObj(
            axis ->
                new Field(
                    names[axis],
                    site -> {
                      Station at = plan.station(site);
                      return at == null
                          ? ""
                          : BigDecimal.valueOf(frame.to(system, at.x(), at.y())[axis])
                              .toPlainString();
                    }))
        .toList();
  }

  /** To five digits, or empty if unknown. */
  private static String rounded(double value) {
    return Double.isFinite(value)
        ? Text.number(BigDecimal.valueOf(value).round(new MathContext(5)).doubleValue())
        : "";
  }

  private String text(@Nullable String id) {
    return id == null ? "" : LinksCsv.cell(id, rawIds);
  }

  /** A user's column that has the name of one of the design's gets a suffix. */
  private void table(String name, int[] sites, NodeColumns further, List<List<Field>> groups)
      throws IOException {
    List<Field> fields = groups.stream().flatMap(List::stream).toList();
    var used = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    var header = new StringJoiner(",", "", "\n");
    for (String column :
        Stream.concat(fields.stream().map(Field::name), further.names().stream()).toList()) {
      String unique = column;
      while (!used.add(unique)) {
        unique += "_input";
      }
      header.add(LinksCsv.cell(unique, false));
    }
    file(name)
        .write(
            writer -> {
              writer.write(header.toString());
              for (int site : sites) {
                var row = new StringJoiner(",", "", "\n");
                fields.forEach(field -> row.add(field.cell().apply(site)));
                // A negative number is no formula.
                further
                    .cells()
                    .apply(site)
                    .forEach(
                        cell ->
                            row.add(LinksCsv.cell(cell, rawIds || NUMBER.matcher(cell).matches())));
                writer.write(row.toString());
              }
            });
  }
}
