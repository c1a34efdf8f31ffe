package hopspanner.engine.planning;

import hopspanner.analysis.relays.Relays;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.input.Deployment;
import hopspanner.engine.input.Item;
import hopspanner.engine.input.NetworkSource;
import hopspanner.engine.input.SelectedNodes;
import hopspanner.geometry.Space;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The relays to add to a deployment, in order.
 *
 * @param candidates the spare sites, which the relays refer to by their index in this list
 */
public record RelayPlan(List<Relays.NewRelay> relays, List<Item> candidates, Space space) {
  /** Reads the deployment without the candidates. */
  public static RelayPlan of(
      NetworkSource<?> source, Configuration config, @Nullable SpannerRecord earlier, Job job) {
    KeptKeys keys = config.keptKeys(earlier);
    if (keys.isMeasured()) {
      throw new SpannerException(
          "placeRelays cannot use radioType, since a link that is not built yet has no measurement."
              + " Pass radioType: '' and a range, or sensitivity and surveyType to learn from the"
              + " measured signals.");
    }
    String label = config.get(Key.CANDIDATE_LABEL).orElse(null);
    return of(
        Deployment.of(
            new SelectedNodes(source, keys, node -> label != null && node.hasLabel(label), job),
            config,
            earlier,
            job),
        keys,
        config,
        job);
  }

  /** The deployment's radio must not be a measured one. */
  public static RelayPlan of(Deployment deployment, KeptKeys keys, Configuration config, Job job) {
    Radio radio = deployment.radio();

    var planner = new Relays(radio, config.value(Key.MAX_RELAYS), job);
    String label = config.get(Key.CANDIDATE_LABEL).orElse(null);
    if (label == null) {
      return new RelayPlan(planner.anywhere(deployment.newSite()), List.of(), radio.space());
    }
    Candidates spare = Candidates.read(deployment, label, List.of(), keys, job);
    return new RelayPlan(planner.among(spare.stations()), spare.items(), radio.space());
  }

  /** Null unless the relay is one of the candidates. */
  public @Nullable Item candidate(Relays.NewRelay relay) {
    return relay.candidate() < 0 ? null : candidates.get(relay.candidate());
  }
}
