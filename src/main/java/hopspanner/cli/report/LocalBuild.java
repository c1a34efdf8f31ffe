package hopspanner.cli.report;

import hopspanner.analysis.Verdict;
import hopspanner.analysis.planning.LinkReport;
import hopspanner.analysis.planning.WorkingLinks;
import hopspanner.cli.input.FileSource;
import hopspanner.cli.input.Network;
import hopspanner.engine.Picture;
import hopspanner.engine.PlannedSpanner;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.planning.SignalFit;
import hopspanner.engine.write.Built;
import hopspanner.engine.write.WrittenSpanner;
import hopspanner.files.PointSet;
import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.crs.Frame;
import hopspanner.geometry.Space;
import hopspanner.render.Georeference;
import hopspanner.runtime.Job;
import hopspanner.util.Columns;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A file's spanner, computed and verified by the engine with no database. */
public final class LocalBuild {
  final PointSet points;
  final Job job;
  final FileSource source;
  final PlannedSpanner plan;
  private final Configuration config;

  public LocalBuild(Network network, Map<String, Object> keys, Job.Host host) {
    this(new FileSource(network), keys, host);
  }

  public LocalBuild(FileSource source, Map<String, Object> keys, Job.Host host) {
    this.source = source;
    points = source.network().sensors();
    config = new Configuration(keys);
    job = new Job(host, config.concurrency());
    plan = PlannedSpanner.of(source, config, null, job);
  }

  public BuildReport report() {
    Verdict verdict = plan.asStored().verify(config, job);
    Built built =
        Built.of(new WrittenSpanner(plan, plan.spanner().links().size(), 0, 0), config, job);
    return new BuildReport(
        source.network().reading(),
        plan.record(),
        Columns.of(built),
        verdict.columns(this::id),
        SignalFit.of(plan.spanner().radio(), plan.record().keptKeys()));
  }

  public void writeLinks(Writer writer, boolean rawIds, boolean details) throws IOException {
    LinkReport report = details ? new LinkReport(new WorkingLinks(plan.spanner(), job), job) : null;
    LinksCsv.write(plan.spanner(), this::id, rawIds, report, writer, job);
  }

  public Picture map(Configuration keys) {
    return Picture.of(plan.asStored(), keys, georeference(), job);
  }

  @Nullable Georeference georeference() {
    return georeference(points.frame());
  }

  /** Null unless the deployment's points are Cartesian and have a place on Earth. */
  static @Nullable Georeference georeference(Frame frame) {
    CoordinateSystem system = frame.source();
    return frame.space() == Space.PLANE && system.isOnEarth() ? system::toDegrees : null;
  }

  String id(int site) {
    return source.name(plan.deployment().node(site));
  }
}
