package hopspanner.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import hopspanner.files.crs.Frame;
import hopspanner.files.links.LinkHints;
import hopspanner.files.rows.Hints;
import hopspanner.runtime.SpannerException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Whatever bytes a file of links, shapes or heights holds, reading it ends in a result or in an
 * error that names it.
 */
class DamagedFilesTest {
  @TempDir Path folder;

  private interface Reader {
    void read(Path file) throws IOException;
  }

  private void fuzz(byte[] sound, Reader reader) throws IOException {
    Path file = folder.resolve("file");
    reader.read(Files.write(file, sound));
    for (int seed = 0; seed < Integer.getInteger("seeds", 60); seed++) {
      var random = new Random(seed);
      byte[] bytes =
          Arrays.copyOf(sound, seed % 5 == 0 ? 1 + random.nextInt(sound.length) : sound.length);
      for (int change = 0; change <= seed % 3; change++) {
        bytes[random.nextInt(bytes.length)] =
            random.nextBoolean() ? (byte) random.nextInt() : sound[random.nextInt(sound.length)];
      }
      Files.write(file, bytes);
      Throwable error = catchThrowable(() -> reader.read(file));
      if (error != null) {
        assertThat(error)
            .as("seed " + seed)
            .isInstanceOf(SpannerException.class)
            .message()
            .containsAnyOf(file.toString(), "no known ground");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from,to,q\na,b,1\nb,c,2\n",
        ",a,b,c\na,,1,\nb,1,,2\nc,,2,\n",
        "{\"nodes\":[{\"id\":\"a\"}],\"links\":[{\"source\":\"a\",\"target\":\"b\",\"q\":1}]}",
        "<graphml><key id='k' attr.name='q'/><graph><edge source='a' target='b'><data"
            + " key='k'>1</data></edge></graph></graphml>"
      })
  void links(String sound) throws IOException {
    PointSet nodes =
        PointFile.read(
            Files.writeString(folder.resolve("nodes.csv"), "id,x,y\na,0,0\nb,1,0\nc,2,0\n"),
            Hints.NONE);
    var hints = new LinkHints(List.of(), List.of(), LinkHints.Unlisted.FAIL, "q", null, null);
    fuzz(sound.getBytes(UTF_8), file -> HeardFile.read(file, nodes, hints, Hints.NONE));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<osm><node id='1' lon='1' lat='1'/><node id='2' lon='2' lat='1'/><way id='3'><nd"
            + " ref='1'/><nd ref='2'/><tag k='building' v='yes'/></way></osm>",
        "{\"elements\":[{\"type\":\"way\",\"tags\":{\"building\":\"yes\"},\"geometry\":[{\"lon\":1,\"lat\":1},{\"lon\":2,\"lat\":1}]}]}"
      })
  void shapes(String sound) throws IOException {
    fuzz(
        sound.getBytes(UTF_8),
        file -> ObstacleFile.read(file, Frame.CARTESIAN, Hints.NONE, null, warning -> {}));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8})
  void heights(int compression) throws IOException {
    Reader reader =
        file -> {
          try (var terrain =
              new TerrainFile(Frame.CARTESIAN, Hints.NONE, Double.NaN, warning -> {})) {
            terrain.add(file);
            terrain.read(null, false);
          }
        };
    fuzz(RadioFilesTest.tiff(new short[] {1, 2, 3, 4, 5, 6, 7, 8, 9}, compression), reader);
    fuzz(
        "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2\n3 4\n".getBytes(UTF_8),
        reader);
  }
}
