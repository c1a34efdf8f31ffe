package hopspanner.files.crs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.stream.IntStream;

/**
 * The product's side of {@code bin/check-crs}. Each line of input is a code or a text, a tab, and
 * coordinates. Each line of output is "none", or whether the datum is in doubt and then the points
 * in degrees, each with the distance by which it misses its start on the way back.
 */
final class CrsProbe {
  private CrsProbe() {}

  public static void main(String[] args) {
    if (args.length > 0) {
      IntStream.range(1, 200_000).filter(CoordinateSystem::isListed).forEach(System.out::println);
      return;
    }
    new BufferedReader(new InputStreamReader(System.in, UTF_8))
        .lines()
        .map(CrsProbe::answer)
        .forEach(System.out::println);
  }

  private static String answer(String line) {
    String[] fields = line.split("\t", 0);
    CoordinateSystem system = PrjText.parse(fields[0]);
    if (system == null || !system.isOnEarth()) {
      return "none";
    }
    var answer = new StringBuilder(system.doubt() == null ? "sure" : "doubt");
    for (int i = 1; i < fields.length; i += 2) {
      double x = Double.parseDouble(fields[i]);
      double y = Double.parseDouble(fields[i + 1]);
      double[] at = system.toDegrees(x, y);
      double[] back = system.fromDegrees(at[0], at[1]);
      double miss =
          Math.hypot(back[0] - x, back[1] - y)
              * (system.isGeographic() ? 111_000 : system.metresPerUnit());
      answer.append(' ').append(at[0]).append(' ').append(at[1]).append(' ').append(miss);
    }
    return answer.toString();
  }
}
