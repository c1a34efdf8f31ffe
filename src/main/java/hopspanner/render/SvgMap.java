package hopspanner.render;

import hopspanner.construction.common.Spanner;
import hopspanner.radio.listed.Terrain;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * A static picture with a title, a legend and a scale bar, in Okabe and Ito's colour-blind-safe
 * hues.
 */
public final class SvgMap {
  private static final String BLUE = "#0072b2";
  private static final String ORANGE = "#e69f00";
  private static final String PURPLE = "#b5367f";

  /**
   * Paths keep two decimals of a sheet unit. More decimals allow a deeper zoom, but enlarge the
   * file.
   */
  private static final double PRECISION = 100;

  /** The height of the title and the figures above the map, in sheet units. */
  private static final double HEADER = 92;

  /**
   * A kind of mark: its name in the legend, and the attributes of its SVG path, centred on the
   * origin.
   */
  private record Symbol(String name, String shape) {
    String at(Coordinate place) {
      return Text.format(
          "<path transform=\"translate(%.2f %.2f)\" %s/>\n", place.x, place.y, shape);
    }
  }

  private static final Symbol CROSSING =
      new Symbol("crossing", "d=\"M-5-5L5 5M-5 5L5-5\" stroke=\"#000\" stroke-width=\"2\"");
  private static final Symbol CRITICAL =
      new Symbol(
          "critical node",
          "d=\"M-6 0L0-6L6 0L0 6Z\" fill=\"none\" stroke=\"#d55e00\" stroke-width=\"2\"");
  private static final Symbol GATEWAY =
      new Symbol("gateway", "d=\"M-6-6H6V6H-6Z\" fill=\"#fff\" stroke=\"#000\" stroke-width=\"3\"");
  private static final Symbol RELAY =
      new Symbol(
          "relay to add",
          "d=\"M0-8L7 5H-7Z\" fill=\"#b5367f\" stroke=\"#fff\" stroke-width=\"1.2\"");
  private static final Symbol OBSTACLE =
      new Symbol("obstacle", "d=\"M-6-6H6V6H-6Z\" fill=\"#d4d0c8\" stroke=\"#999\"");

  private final MapContent content;
  private final Projection sheet;
  private final Job job;
  private final StringBuilder svg = new StringBuilder();
  private final List<Symbol> legend = new ArrayList<>();

  private SvgMap(MapContent content, Job job) {
    this.content = content;
    this.job = job;
    sheet = new Projection(content, false, true, job);
  }

  public static String of(MapContent content, Job job) {
    return new SvgMap(content, job).draw();
  }

  private String draw() {
    double bottom = HEADER + sheet.height() + 24;
    svg.append(
        Text.format(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 1000 %.0f\""
                + " font-family=\"sans-serif\" font-size=\"16\" fill=\"#222\">\n",
            bottom + 48));
    svg.append(Text.format("<rect width=\"1000\" height=\"%.0f\" fill=\"#fff\"/>\n", bottom + 48));
    svg.append(
        Text.format(
            "<text x=\"30\" y=\"36\" font-size=\"24\" font-weight=\"bold\">%s</text>\n",
            Escape.markup(content.title())));
    svg.append(
        Text.format(
            "<text x=\"30\" y=\"62\">%s</text>\n<text x=\"30\" y=\"82\">%s</text>\n",
            Escape.markup(content.summary()), Escape.markup(content.details() + strays())));
    svg.append(
        Text.format(
            "<svg x=\"%.1f\" y=\"%.0f\" width=\"%.1f\" height=\"%.1f\">\n",
            (Projection.SHEET - sheet.width()) / 2, HEADER, sheet.width(), sheet.height()));
    drawGround();
    drawNetwork();
    drawMarks();
    svg.append(Text.format("</svg>\n<g transform=\"translate(30 %.0f)\">\n", bottom));
    drawLegend();
    return svg.append("</g>\n</svg>\n").toString();
  }

  private String strays() {
    long count =
        IntStream.range(0, content.points().size())
            .filter(site -> !sheet.shows(sheet.at(site)))
            .count();
    return count == 0 ? "" : " · " + Text.count(count, "node") + " outside the picture";
  }

  private void drawGround() {
    Terrain terrain = content.terrain();
    if (terrain != null) {
      svg.append(
          Text.format(
              "<image width=\"%.1f\" height=\"%.1f\" preserveAspectRatio=\"none\" href=\"%s\"/>\n",
              sheet.width(), sheet.height(), new Relief(content, terrain, sheet, job).shaded()));
    }
    String areas = PathData.obstacles(content, 2, sheet, PRECISION, job);
    String walls = PathData.obstacles(content, 1, sheet, PRECISION, job);
    if (!areas.isEmpty()) {
      svg.append("<path fill=\"#d4d0c8\" stroke=\"#999\" stroke-width=\"0.4\" d=\"")
          .append(areas)
          .append("\"/>\n");
    }
    if (!areas.isEmpty() || !walls.isEmpty()) {
      legend.add(OBSTACLE);
    }
    stroke(walls, "#777", 2);
    stroke(PathData.of(sheet.graticule().stream(), PRECISION, job), "#ddd", 0.6);
  }

  private void drawNetwork() {
    double dot =
        Math.max(
            0.25,
            Math.min(
                5,
                Math.min(
                    Math.max(1.6, sheet.scale() * content.ground().range() / 22),
                    110 / Math.sqrt(content.points().size()))));
    Trees trees = content.marks().trees();
    Spanner spanner = content.spanner();
    dot *= trees != null && dot > 2.5 ? 0.6 : 1;
    if (trees == null) {
      stroke(
          PathData.links(content, spanner::isAttachment, sheet, PRECISION, job),
          ORANGE,
          dot * 0.35);
      stroke(
          PathData.links(content, link -> !spanner.isAttachment(link), sheet, PRECISION, job),
          BLUE,
          dot * 0.4);
    }
    for (int colour = -1; trees != null && colour < Trees.PALETTE.size(); colour++) {
      int own = colour;
      stroke(
          PathData.links(
              content,
              link -> trees.colourOf(spanner.source(link), spanner.target(link)) == own,
              sheet,
              PRECISION,
              job),
          colour < 0 ? "#ccc" : Trees.PALETTE.get(colour),
          dot * (colour < 0 ? 0.25 : 0.45));
    }
    stroke(PathData.of(PlanData.relayLinks(content, sheet, job), PRECISION, job), PURPLE, 1.2);
    for (int site = 0; site < content.points().size(); site++) {
      job.tick(site);
      Coordinate at = sheet.at(site);
      boolean attached = content.spanner().attached().get(site);
      svg.append(
          Text.format(
              "<circle cx=\"%.2f\" cy=\"%.2f\" r=\"%.2f\" fill=\"%s\"><title>%s</title></circle>\n",
              at.x,
              at.y,
              attached ? 0.7 * dot : dot,
              trees == null
                  ? (attached ? ORANGE : BLUE)
                  : trees.colours()[site] < 0 ? "#999" : Trees.PALETTE.get(trees.colours()[site]),
              Escape.markup(content.names().get(site))));
    }
  }

  private void drawMarks() {
    MapContent.Marks marks = content.marks();
    mark(CROSSING, marks.crossings().stream().map(sheet::crossing).toList());
    mark(CRITICAL, places(marks.critical()));
    mark(GATEWAY, places(marks.gateways()));
    mark(RELAY, sheet.at(content.newRelays()));
    var taken = new ArrayList<Envelope>();
    IntStream.concat(Arrays.stream(marks.gateways().toArray()), marks.newRelaySites())
        .filter(site -> site < content.points().size())
        .forEach(site -> label(sheet.at(site), content.names().get(site), taken));
    List<Coordinate> relays = sheet.at(content.relays());
    List<String> names = content.relayNames();
    IntStream.range(0, relays.size()).forEach(i -> label(relays.get(i), names.get(i), taken));
  }

  /** Writes a name beside a place, unless that would cover an earlier name. */
  private void label(Coordinate at, String name, List<Envelope> taken) {
    double width = 7.5 * name.length();
    double left = at.x + 10 + width > sheet.width() ? at.x - 10 - width : at.x + 10;
    var box = new Envelope(left, left + width, at.y - 8, at.y + 8);
    if (sheet.shows(at) && taken.stream().noneMatch(box::intersects)) {
      taken.add(box);
      svg.append(
          Text.format(
              "<text x=\"%.1f\" y=\"%.1f\" font-size=\"13\" stroke=\"#fff\" stroke-width=\"3\""
                  + " paint-order=\"stroke\">%s</text>\n",
              left, at.y + 4, Escape.markup(name)));
    }
  }

  private List<Coordinate> places(IntList sites) {
    return Arrays.stream(sites.toArray())
        .filter(site -> site < content.points().size())
        .mapToObj(sheet::at)
        .toList();
  }

  private void mark(Symbol symbol, List<Coordinate> places) {
    if (!places.isEmpty()) {
      legend.add(symbol);
      places.forEach(place -> svg.append(symbol.at(place)));
    }
  }

  private void drawLegend() {
    svg.append(
        content.marks().trees() != null
            ? "<text>Each gateway's routes have one colour. Grey links are on no route.</text>\n"
            : Text.format(
                "<circle cx=\"6\" cy=\"-5\" r=\"6\" fill=\"%s\"/><text"
                    + " x=\"20\">backbone</text><circle cx=\"126\" cy=\"-5\" r=\"4\""
                    + " fill=\"%s\"/><text x=\"138\">attached</text>\n",
                BLUE, ORANGE));
    for (int i = 0; i < legend.size(); i++) {
      svg.append(legend.get(i).at(new Coordinate(6 + 140 * i, 21)));
      svg.append(
          Text.format("<text x=\"%d\" y=\"26\">%s</text>\n", 20 + 140 * i, legend.get(i).name()));
    }
    double length = roundLength(200 / sheet.scale());
    stroke(Text.format("M940 -10v6h%.1fv-6", -length * sheet.scale()), "#222", 1.5);
    svg.append(
        Text.format(
            "<text x=\"%.1f\" text-anchor=\"end\">%s%s</text>\n",
            930 - length * sheet.scale(),
            content.points().space().spell(length),
            sheet.isWorld() ? " at the equator" : ""));
  }

  private void stroke(String data, String colour, double width) {
    if (!data.isEmpty()) {
      svg.append(
          Text.format(
              "<path fill=\"none\" stroke=\"%s\" stroke-width=\"%.2f\" d=\"%s\"/>\n",
              colour, width, data));
    }
  }

  /** The largest length up to the given one that is 1, 2 or 5 times a power of ten. */
  private static double roundLength(double most) {
    int power = (int) Math.floor(Math.log10(most));
    double leading = most / Math.pow(10, power);
    return BigDecimal.valueOf(leading >= 5 ? 5 : leading >= 2 ? 2 : 1, -power).doubleValue();
  }
}
