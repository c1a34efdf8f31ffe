package hopspanner.cli.report;

import static java.util.Objects.requireNonNull;

import hopspanner.analysis.Verdict;
import hopspanner.cli.terminal.Json;
import hopspanner.engine.Picture;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.input.Deployment;
import hopspanner.engine.links.Difference;
import hopspanner.engine.links.StoredSpanner;
import hopspanner.engine.write.Built;
import hopspanner.engine.write.Changes;
import hopspanner.engine.write.WrittenSpanner;
import hopspanner.remote.Connection;
import hopspanner.remote.RemoteSource;
import hopspanner.remote.RemoteWriter;
import hopspanner.runtime.Job;
import hopspanner.util.Columns;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** One action of {@code spanner remote} on an open connection, and its result. */
public final class RemoteRun {
  /**
   * The most writes, and the most deletions, that a dry run names. Naming a link's ends takes a
   * query for each.
   */
  private static final int LISTED = 10;

  private final Connection db;
  private final Configuration config;
  private final boolean dryRun;
  private final Job job;
  private final List<String> preview = new ArrayList<>();
  private @Nullable StoredSpanner spanner;
  private @Nullable BuildReport report;
  private Changes changes = Changes.NONE;
  private boolean droppedNothing;

  public RemoteRun(Connection db, Configuration config, boolean dryRun, Job.Host host) {
    this.db = db;
    this.config = config;
    this.dryRun = dryRun;
    job = new Job(host, config.concurrency());
  }

  public void perform(String action) {
    if (action.equals("verify")) {
      conclude(readStored(), new LinkedHashMap<>());
      return;
    }
    var writer = new RemoteWriter(db, config, job);
    if (dryRun) {
      writer.dryRun(this::notePreview);
    }
    if (action.equals("drop")) {
      boolean absent = db.retrying(() -> RemoteSource.records(db)).find(config.type()) == null;
      long deleted = db.retrying(writer::drop);
      droppedNothing = absent && deleted == 0;
      changes = dryRun ? new Changes(0, deleted, 0) : writer.committed();
      return;
    }
    WrittenSpanner written = db.retrying(action.equals("build") ? writer::build : writer::repair);
    changes = dryRun ? new Changes(written.created(), written.deleted(), 0) : writer.committed();
    var all =
        new WrittenSpanner(
            written.plan(), changes.created(), changes.deleted(), written.writeMillis());
    conclude(
        dryRun ? written.plan().asStored() : readStored(), Columns.of(Built.of(all, config, job)));
  }

  /** The spanner as the database holds it now, on today's nodes. */
  private StoredSpanner readStored() {
    return db.retrying(
        () -> {
          SpannerRecord record = RemoteSource.records(db).require(config);
          return StoredSpanner.read(
              Deployment.of(new RemoteSource(db, job).select(record.keptKeys()), record, job),
              record,
              StoredSpanner.Detail.DISTANCES,
              job);
        });
  }

  private void conclude(StoredSpanner stored, Map<String, @Nullable Object> build) {
    spanner = stored;
    Deployment deployment = stored.deployment();
    Verdict verdict = stored.verify(config, job);
    report =
        new BuildReport(
            null,
            stored.record(),
            build,
            verdict.columns(site -> deployment.source().id(deployment.node(site))));
  }

  private void notePreview(Difference<RemoteSource.Link> difference) {
    Deployment deployment = difference.deployment();
    IntFunction<String> name = site -> deployment.source().node(deployment.node(site)).describe();
    preview.clear();
    Arrays.stream(difference.toWrite())
        .limit(LISTED)
        .forEach(
            link ->
                preview.add(
                    (difference.isPresent(link) ? "correct" : "create")
                        + " the link from "
                        + name.apply(difference.start(link))
                        + " to "
                        + name.apply(difference.end(link))));
    difference.stale().stream()
        .limit(LISTED)
        .forEach(link -> preview.add("delete the " + link.describe()));
  }

  public Picture map(Configuration keys) {
    return db.retrying(() -> Picture.of(requireNonNull(spanner), keys, null, job));
  }

  /** Returns the exit code. */
  public int print(PrintWriter out, PrintWriter err, boolean json) throws IOException {
    Optional.ofNullable(report).ifPresent(result -> result.warn(err));
    if (droppedNothing) {
      err.println(
          "warning: There is no spanner of the type "
              + Quoting.value(config.type())
              + ". Names are case-sensitive.");
    }
    if (json) {
      Map<String, Object> all =
          report == null
              ? new TreeMap<>(Map.of("drop", Map.of("relationshipsDeleted", changes.deleted())))
              : report.json();
      if (dryRun) {
        all.put("dryRun", preview);
      }
      Json.print(all, out);
    } else {
      Optional.ofNullable(report)
          .ifPresent(result -> result.printText(out, dryRun ? "Would be" : "Verified"));
      if (report == null || !report.build().isEmpty()) {
        BuildReport.line(
            out,
            dryRun ? "Would write" : "Written",
            Text.format("%,d created, %,d deleted", changes.created(), changes.deleted()));
      }
      if (!preview.isEmpty()) {
        out.println(
            "The first "
                + LISTED
                + " writes and deletions, where to correct is to set a link's distance or kind:");
      }
      preview.forEach(change -> out.println("  " + change));
    }
    return report == null ? CommandLine.ExitCode.OK : report.exitCode();
  }
}
