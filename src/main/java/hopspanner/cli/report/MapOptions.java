package hopspanner.cli.report;

import static java.util.Objects.requireNonNull;

import hopspanner.cli.terminal.OutputFile;
import hopspanner.engine.Picture;
import hopspanner.engine.config.Configuration;
import hopspanner.render.BaseMap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that ask for a map. */
public final class MapOptions {
  public static final List<String> FORMATS = List.of("html", "svg", "geojson", "kml");

  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @Option(
      names = "--map",
      paramLabel = "OUT.html|svg|geojson|kml",
      description = "Write a map in the format of the file's ending.")
  public @Nullable Path path;

  @Option(
      names = "--tiles",
      paramLabel = "PATTERN",
      description =
          "The address of a base map for an HTML map, such as"
              + " https://tile.openstreetmap.org/{z}/{x}/{y}.png.")
  @Nullable String tiles;

  private @Nullable OutputFile file;

  /** Refuses a map that could not be written, or would overwrite one of the other files. */
  public void check(Stream<Path> others) throws IOException {
    if (path == null ? tiles != null : !FORMATS.contains(ending())) {
      throw new ParameterException(
          spec.commandLine(),
          path == null
              ? "--tiles needs --map OUT.html."
              : "--map " + path + " must end in .html, .svg, .geojson or .kml.");
    }
    if (path != null) {
      Optional.ofNullable(tiles).ifPresent(BaseMap::of);
      if (tiles != null && !ending().equals("html")) {
        spec.commandLine().getErr().println("warning: Only an HTML map shows --tiles.");
      }
      file = OutputFile.checked("--map", path, others.toList());
    }
  }

  private String ending() {
    String name = String.valueOf(requireNonNull(path).getFileName()).toLowerCase(Locale.ROOT);
    return name.substring(name.lastIndexOf('.') + 1);
  }

  static Map<String, @Nullable Object> withFormat(
      Map<String, @Nullable Object> given, String format) {
    var keys = new TreeMap<String, @Nullable Object>(String.CASE_INSENSITIVE_ORDER);
    keys.putAll(given);
    keys.put("format", format);
    return keys;
  }

  /** Does nothing if no map was asked for. */
  public void write(Function<Configuration, Picture> drawer) throws IOException {
    write(Map.of(), drawer);
  }

  /**
   * Writes the map with further keys, such as {@code nameProperty}. The flags override those keys.
   */
  public void write(Map<String, @Nullable Object> further, Function<Configuration, Picture> drawer)
      throws IOException {
    if (file != null) {
      Map<String, @Nullable Object> keys = withFormat(further, ending());
      Optional.ofNullable(tiles).ifPresent(pattern -> keys.put("tiles", pattern));
      String content = drawer.apply(new Configuration(keys)).content();
      file.write(writer -> writer.write(content));
    }
  }
}
