package hopspanner.engine.planning;

import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.input.Deployment;
import hopspanner.engine.input.Item;
import hopspanner.engine.input.Member;
import hopspanner.engine.input.Position;
import hopspanner.engine.input.SelectedNodes;
import hopspanner.engine.input.Skips;
import hopspanner.geometry.Space;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.Station;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The spare sites that a user offers for new relays, each with the station that it would be. */
record Candidates(List<Item> items, List<Station> stations) {
  static final Candidates NONE = new Candidates(List.of(), List.of());

  /** Reads the nodes with a label, which may also be asked for the given properties. */
  static Candidates read(
      Deployment deployment, String label, List<String> properties, KeptKeys keys, Job job) {
    Space space = deployment.radio().space();
    var items = new ArrayList<Item>();
    var stations = new ArrayList<Station>();
    var skips = new Skips(keys.selection());
    KeptKeys ranged = keys.withRange(deployment.newSite().range());
    deployment
        .source()
        .forEachNode(
            label,
            properties,
            node -> {
              Member member = skips.read(node, () -> Member.of(node, ranged));
              Position position = member == null ? null : member.position();
              if (member == null || position == null || member.isDevice()) {
                return;
              }
              if (position.space() != space) {
                throw new SpannerException(
                    Text.format(
                        "The candidate %s is %s, but the nodes are %s. Convert it.",
                        node.describe(), position.space().crs(), space.crs()));
              }
              job.reserveItem(items.size(), SelectedNodes.BYTES_PER_MEMBER);
              items.add(node);
              stations.add(deployment.spareSite(member, node.elementId()));
            });
    if (items.isEmpty()) {
      throw new SpannerException(
          Text.format(
              "candidateLabel is %s, but no relay with that label has %s. Labels are"
                  + " case-sensitive. Load the spare sites, or leave the key out.",
              Quoting.value(label), keys.selection().source().describe()));
    }
    return new Candidates(items, stations);
  }

  /**
   * Those that the rules permit, in the order of their positions, so that the order of a scan
   * breaks no tie.
   */
  Candidates permittedBy(Propagation rules) {
    List<Integer> kept =
        IntStream.range(0, items.size())
            .filter(i -> rules.permits(stations.get(i).x(), stations.get(i).y()))
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(i -> stations.get(i).y())
                    .thenComparingDouble(i -> stations.get(i).x()))
            .toList();
    return new Candidates(
        kept.stream().map(items::get).toList(), kept.stream().map(stations::get).toList());
  }
}
