package hopspanner.engine.input;

import static java.util.Objects.requireNonNull;

import hopspanner.engine.config.Key;
import hopspanner.geometry.Space;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.listed.Heights;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.SortedStations;
import hopspanner.radio.listed.Station;
import hopspanner.radio.listed.Surroundings;
import hopspanner.radio.signal.Survey;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the relationships of the {@code surveyType}, and makes one pair of all reports between two
 * ends.
 */
final class SurveyReader {
  /**
   * The estimated memory, in bytes, of an end with its surroundings, and of a report or pair in all
   * the fits.
   */
  private static final long BYTES_PER_END = 600;

  private static final long BYTES_PER_PAIR = 200;

  /**
   * A complete survey implies that its other pairs were not heard. They are listed up to this many
   * times the longest heard pair, since those further apart teach nothing.
   */
  private static final double TRIED_WITHIN = 1.5;

  /** Two files can use one id for different nodes, so the position is part of an end's identity. */
  private record Identity(String id, double x, double y) {}

  private record Report(Identity from, Identity to, double signal) {}

  private final Inputs inputs;
  private final Map<Identity, Member> members = new HashMap<>();
  private final Map<String, Identity> seen = new HashMap<>();
  private final Map<Identity, Integer> numbers = new HashMap<>();
  private final List<Report> reports = new ArrayList<>();
  private final List<Identity> ends;
  private @Nullable Space space;

  /** The space is that of the deployment, or null if the survey decides it. */
  SurveyReader(Inputs inputs, @Nullable Space space) {
    this.inputs = inputs;
    this.space = space;
    var skips = new Skips(inputs.keys().selection());
    inputs.job().phase("reading the survey", Long.MAX_VALUE);
    inputs
        .source()
        .forEachLink(
            inputs.keys().get(Key.SURVEY_TYPE),
            link -> {
              Report report = skips.read(link, () -> read(link));
              if (report != null && !report.from.equals(report.to)) {
                inputs.job().reserveItem(reports.size(), BYTES_PER_PAIR);
                reports.add(report);
              }
            });
    skips.warn("report", "signal or end", inputs.warnings());
    // Scans promise no order, and the fit must not depend on one.
    ends =
        reports.stream()
            .flatMap(report -> Stream.of(report.from, report.to))
            .distinct()
            .sorted(
                Comparator.comparingDouble(Identity::y)
                    .thenComparingDouble(Identity::x)
                    .thenComparing(Identity::id))
            .toList();
    ends.forEach(end -> numbers.put(end, numbers.size()));
    if (reports.stream().allMatch(report -> Double.isNaN(report.signal))) {
      throw new SpannerException(
          Text.format(
              "surveyType is %s, but no relationship of that type has a signal in %s. Names are"
                  + " case-sensitive. Correct surveyType or signalProperty, or load the survey"
                  + " first.",
              Quoting.value(inputs.keys().get(Key.SURVEY_TYPE)),
              Quoting.value(inputs.keys().get(Key.SIGNAL_PROPERTY))));
    }
  }

  private Report read(LinkItem link) {
    String property = inputs.keys().get(Key.SIGNAL_PROPERTY);
    Object value = link.settled(property);
    double signal =
        InvalidValues.isAbsent(value) ? Double.NaN : InvalidValues.number(link, property, value);
    if (signal >= 0 || signal < -200) {
      throw InvalidValues.node(
          link,
          property,
          value,
          "but a received signal is in dBm, between -200 and 0, such as -87. Convert it, or remove"
              + " it if the pair was not heard");
    }
    List<Item> both = link.ends();
    return new Report(identify(both.get(0)), identify(both.get(1)), signal);
  }

  private Identity identify(Item node) {
    String id = requireNonNull(node.elementId());
    Identity known = seen.get(id);
    if (known != null) {
      return known;
    }
    Member member = Member.of(node, inputs.keys());
    Position at = member == null ? null : member.position();
    if (member == null || at == null || (space != null && at.space() != space)) {
      throw InvalidValues.node(
          node,
          inputs.keys().selection().source().properties().get(0),
          at,
          "but an end of the survey needs a position in the nodes' coordinate system. Give it one");
    }
    space = at.space();
    inputs.job().reserveItem(seen.size(), BYTES_PER_END);
    var identity = new Identity(id, at.x(), at.y());
    seen.put(id, identity);
    members.put(identity, member);
    return identity;
  }

  Space space() {
    return requireNonNull(space);
  }

  /** The end that a node is, or -1. */
  int end(@Nullable String id, Station at) {
    return id == null ? -1 : numbers.getOrDefault(new Identity(id, at.x(), at.y()), -1);
  }

  /** The function gives the dB that a member's power and gain add. */
  Survey survey(Surroundings surroundings, ToDoubleFunction<Member> decibels) {
    Job job = inputs.job();
    List<Member> byEnd = ends.stream().map(end -> requireNonNull(members.get(end))).toList();
    Station[] stations =
        byEnd.stream().map(member -> member.station(inputs.keys(), 1)).toArray(Station[]::new);
    var tried = new LinkList();
    reports.sort(Comparator.comparingDouble(Report::signal));
    reports.forEach(
        report ->
            tried.add(
                requireNonNull(numbers.get(report.from)), requireNonNull(numbers.get(report.to))));
    if (inputs.keys().has(Key.SURVEY_COMPLETE)) {
      addImplied(tried, stations);
    }
    Links pairs = Links.of(stations.length, job, tried);
    var paths = new Survey.Path[pairs.size()];
    job.phase("tracing the survey's paths", paths.length);
    job.forEach(
        paths.length,
        1024,
        (from, to) ->
            IntStream.range(from, to)
                .forEach(
                    pair -> {
                      int low = pairs.low(pair);
                      int high = pairs.high(pair);
                      paths[pair] =
                          surroundings.path(
                              stations[low],
                              stations[high],
                              (decibels.applyAsDouble(byEnd.get(low))
                                      + decibels.applyAsDouble(byEnd.get(high)))
                                  / 2);
                    }));
    return new Survey(
        Stream.of(stations).map(surroundings::spot).toArray(double[][]::new),
        pairs,
        means(pairs, tried),
        paths,
        inputs.keys().has(Key.SURVEY_COMPLETE));
  }

  /** By pair, the mean of its directions' means, or NaN. Report i is entry i of the list. */
  private double[] means(Links pairs, LinkList tried) {
    var sums = new double[2 * pairs.size()];
    var counts = new int[sums.length];
    for (int i = 0; i < reports.size() && !Double.isNaN(reports.get(i).signal); i++) {
      int slot =
          2 * pairs.find(tried.first(i), tried.second(i))
              + (tried.first(i) < tried.second(i) ? 0 : 1);
      sums[slot] += reports.get(i).signal;
      counts[slot]++;
    }
    // A direction with no signal takes the other's.
    IntToDoubleFunction mean =
        slot -> counts[slot] > 0 ? sums[slot] / counts[slot] : sums[slot ^ 1] / counts[slot ^ 1];
    return IntStream.range(0, pairs.size())
        .mapToDouble(pair -> (mean.applyAsDouble(2 * pair) + mean.applyAsDouble(2 * pair + 1)) / 2)
        .toArray();
  }

  private void addImplied(LinkList tried, Station[] stations) {
    Job job = inputs.job();
    double within =
        TRIED_WITHIN
            * IntStream.range(0, reports.size())
                .filter(i -> !Double.isNaN(reports.get(i).signal))
                .mapToDouble(
                    i ->
                        Heights.distance(
                            space(), stations[tried.first(i)], stations[tried.second(i)]))
                .reduce(1, Math::max);
    SortedStations sorted =
        SortedStations.of(
            space(),
            within,
            Stream.of(stations).map(station -> station.withRange(within)).toList(),
            job);
    LinkList near = sorted.pairsOf(end -> true, Propagation.openGround(space()), job);
    job.reserve(BYTES_PER_PAIR * near.size());
    IntStream.range(0, near.size())
        .forEach(
            i ->
                tried.add(
                    sorted.sites().origin(near.first(i)), sorted.sites().origin(near.second(i))));
  }
}
