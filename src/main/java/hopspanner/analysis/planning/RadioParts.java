package hopspanner.analysis.planning;

import hopspanner.graph.Components;
import hopspanner.radio.Pairs;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.util.Sorting;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The components of the radio graph, numbered from the largest. An end device joins no two parts,
 * and belongs to the one with the most relays among those that it hears.
 */
public final class RadioParts {
  /** The estimated memory, in bytes, of four ints per site. */
  private static final long BYTES_PER_SITE = 4 * Integer.BYTES;

  private final Components parts;

  /** By root: the number of its component. */
  private final int[] numbers;

  public RadioParts(Radio radio, Job job) {
    job.reserve(BYTES_PER_SITE * radio.size());
    parts = Pairs.components(radio, job);
    int[] devices = radio.devices().stream().toArray();
    int[] hosts =
        Arrays.stream(devices)
            .map(
                device ->
                    Arrays.stream(radio.acrossRoles(device))
                        .reduce((a, b) -> parts.sizeAt(b) > parts.sizeAt(a) ? b : a)
                        .orElse(device))
            .toArray();
    IntStream.range(0, devices.length).forEach(i -> parts.join(devices[i], hosts[i]));
    int[] roots =
        IntStream.range(0, radio.size()).filter(site -> parts.root(site) == site).toArray();
    Sorting.sort(roots, 0, roots.length, (a, b) -> parts.sizeAt(b) - parts.sizeAt(a), job);
    numbers = new int[radio.size()];
    IntStream.range(0, roots.length).forEach(i -> numbers[roots[i]] = i);
  }

  public int number(int site) {
    return numbers[parts.root(site)];
  }

  public int size(int site) {
    return parts.sizeAt(site);
  }
}
