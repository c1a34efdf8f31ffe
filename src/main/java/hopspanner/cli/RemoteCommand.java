package hopspanner.cli;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import hopspanner.cli.database.ServerOptions;
import hopspanner.cli.input.FileOptions;
import hopspanner.cli.input.RadioOptions;
import hopspanner.cli.input.TerrainOptions;
import hopspanner.cli.report.DesignOptions;
import hopspanner.cli.report.MapOptions;
import hopspanner.cli.report.RemoteRun;
import hopspanner.cli.terminal.Glossary;
import hopspanner.cli.terminal.Json;
import hopspanner.cli.terminal.ProgressBar;
import hopspanner.cli.terminal.Usage;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.Key;
import hopspanner.engine.planning.DesignPlan;
import hopspanner.files.ObstacleFile;
import hopspanner.files.TerrainFile;
import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.crs.Frame;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.LayerChoice;
import hopspanner.geometry.Space;
import hopspanner.radio.listed.Tile;
import hopspanner.remote.Connection;
import hopspanner.remote.RemoteLoader;
import hopspanner.remote.RemoteSource;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code spanner remote}. The server needs no plugin. */
@Command(
    name = "remote",
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Builds, repairs, verifies or drops a spanner, or designs a network, in a Neo4j that has no"
            + " plugin.")
final class RemoteCommand implements Callable<Integer> {
  private static final List<String> ACTIONS =
      List.of("build", "repair", "verify", "drop", "design", "load");

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "ACTION",
      completionCandidates = Actions.class,
      description = "build, repair, verify, drop or design; or load, for obstacles and terrain.")
  String action = "";

  @Mixin ServerOptions server;

  @Option(
      names = "--config",
      paramLabel = "JSON",
      description = "The same map as in Cypher, as in '{range: 150, nodeLabels: \"Sensor\"}'.")
  String config = "{}";

  @Option(names = "--dry-run", description = "Print what would change, and change nothing.")
  boolean dryRun;

  @Mixin MapOptions mapping;
  @Mixin DesignOptions output;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  boolean json;

  @Option(
      names = "--obstacles",
      paramLabel = "FILE",
      description = "For load: shapes to store as (:Obstacle). May be repeated.")
  List<Path> obstacles = new ArrayList<>();

  @Mixin TerrainOptions terrain;

  @Option(
      names = "--crs",
      paramLabel = "CRS",
      description =
          "For load: the system of the database's points (default: wgs-84), or cartesian or"
              + " EPSG:N.")
  String crs = "wgs-84";

  @Option(
      names = "--layer",
      paramLabel = "NAME",
      description = "For load: the layer to read from a file that has several. May be repeated.")
  List<String> layers = new ArrayList<>();

  @Option(
      names = "--skip-invalid",
      description = "For load: skip an unusable shape, with a warning.")
  boolean skipInvalid;

  static final class Actions implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return ACTIONS.iterator();
    }
  }

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Usage.require(
        spec, ACTIONS.contains(action), "The action is one of " + String.join(", ", ACTIONS) + ".");
    Usage.require(
        spec,
        action.equals("load") != (obstacles.isEmpty() && terrain.files.isEmpty()),
        "load needs --obstacles or --terrain, and no other action takes them.");
    Usage.require(
        spec,
        mapping.path == null || !(action.equals("drop") || action.equals("load")),
        "--map is for build, repair, verify and design.");
    Usage.require(spec, output.path == null || action.equals("design"), "--out is for design.");
    server.check();
    mapping.check(Stream.empty());
    (action.equals("load")
            ? Stream.of("--config")
            : Stream.of("--crs", "--terrain-unit", "--layer", "--skip-invalid"))
        .filter(spec.commandLine().getParseResult()::hasMatchedOption)
        .forEach(flag -> err.println("warning: " + action + " does not use " + flag + "."));
    if (action.equals("load")) {
      return load(out, err);
    }
    Map<String, @Nullable Object> keys = keys();
    if (action.equals("design")) {
      return design(keys, out, err);
    }
    try (Connection db = server.connect(!dryRun && !action.equals("verify"))) {
      RemoteRun run;
      try (var progress = new ProgressBar(err)) {
        run = new RemoteRun(db, new Configuration(keys), dryRun, progress);
        run.perform(action);
        mapping.write(keys, run::map);
      }
      return run.print(out, err, json);
    }
  }

  private int design(Map<String, @Nullable Object> given, PrintWriter out, PrintWriter err)
      throws IOException {
    var keys = new Configuration(given);
    Usage.require(
        spec,
        !keys.gives(Key.EXISTING),
        "The key existing takes nodes, which --config cannot hold. Use gatewayLabel.");
    output.check(Stream.ofNullable(mapping.path));
    DesignOptions.Result result;
    try (Connection db = server.connect(false);
        var progress = new ProgressBar(err)) {
      var job = new Job(progress, keys.concurrency());
      DesignPlan plan =
          db.retrying(
              () ->
                  new DesignPlan(
                      new RemoteSource(db, job),
                      keys,
                      RemoteSource.records(db).earlier(keys),
                      deployment -> new IntList(),
                      job));
      result = output.deliver(plan, given, null, false, mapping, json, job);
    }
    result.print(out, err, Glossary::withActions);
    return CommandLine.ExitCode.OK;
  }

  /** Cypher's spelling of a map is allowed too, with bare keys and single quotes. */
  private Map<String, @Nullable Object> keys() {
    try {
      Map<String, @Nullable Object> keys =
          JsonMapper.builder()
              .enable(
                  JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES, JsonReadFeature.ALLOW_SINGLE_QUOTES)
              .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
              .build()
              .readerForMapOf(Object.class)
              .readValue(config);
      Usage.require(spec, keys != null, "--config must be a map, as in '{range: 150}'.");
      new Configuration(keys).type();
      return keys;
    } catch (IOException e) {
      throw new ParameterException(
          spec.commandLine(),
          "--config must be a map, as in '{range: 150}'. " + Connection.firstLine(e),
          e);
    }
  }

  private int load(PrintWriter out, PrintWriter err) throws IOException {
    CoordinateSystem system = FileOptions.system(crs, spec);
    var frame = new Frame(system, system.isGeographic() ? Space.SPHERE : Space.PLANE, 1);
    Hints hints = Hints.ofLayers(new LayerChoice(layers), skipInvalid);
    List<String> shapes =
        RadioOptions.readObstacles(obstacles, frame, hints, null, err).stream()
            .map(ObstacleFile.Shape::wkt)
            .toList();
    TerrainFile.Ground ground = terrain.read(frame, hints, null, false, err);
    hints.layers().requireFound();
    Optional.ofNullable(ground.reading())
        .ifPresent(reading -> err.println("Terrain: " + reading + "."));
    if (ground.isProjected()) {
      err.println("The coordinates are metres on the Earth, so build with curvedEarth: true.");
    }
    List<Tile> tiles = ground.tiles();
    List<String> missing;
    try (Connection db = server.connect(!dryRun);
        var progress = new ProgressBar(err)) {
      var loader = new RemoteLoader(db, new Job(progress, 1));
      missing = loader.missing(shapes);
      if (!dryRun) {
        loader.store(missing, tiles);
      }
    }
    if (json) {
      Json.print(
          Map.of(
              "load",
              new TreeMap<>(
                  Map.of(
                      "obstacleCount",
                      shapes.size(),
                      "newObstacleCount",
                      missing.size(),
                      "tileCount",
                      tiles.size()))),
          out);
    } else {
      out.println(
          Text.format(
              "%s %s and %s.%s",
              dryRun ? "Would store" : "Stored",
              Text.count(missing.size(), "(:Obstacle) node"),
              Text.count(tiles.size(), "(:Terrain) node"),
              missing.size() == shapes.size()
                  ? ""
                  : " Left out "
                      + Text.count(shapes.size() - missing.size(), "shape")
                      + " that the database or the files had already."));
    }
    return CommandLine.ExitCode.OK;
  }
}
