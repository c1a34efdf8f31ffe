package hopspanner.analysis.relays;

import hopspanner.graph.Components;
import hopspanner.radio.Pairs;
import hopspanner.radio.Radio;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.Station;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The parts of a radio network that new relays could join: the components of its relays, and each
 * end device that hears none. They are numbered from 0.
 */
final class Parts {
  /** The estimated memory, in bytes, of four ints per site. */
  private static final long BYTES_PER_SITE = 4 * Integer.BYTES;

  final Radio radio;
  final Propagation rules;

  /** The sites through which a part can be joined, ascending. */
  final int[] terminals;

  /** By part: the number of its nodes, including the end devices that it serves. */
  final IntList sizes = new IntList();

  /** The parts that are one end device, through which nothing passes. */
  final BitSet deadEnds = new BitSet();

  private final int[] partOf;

  Parts(Radio radio, Propagation rules, Job job) {
    this.radio = radio;
    job.reserve(BYTES_PER_SITE * radio.size());
    this.rules = rules;
    Components components = Pairs.components(radio, job);
    terminals = IntStream.range(0, radio.size()).filter(site -> !isServed(site)).toArray();
    partOf = new int[radio.size()];
    for (int site : terminals) {
      if (components.root(site) == site) {
        partOf[site] = sizes.size();
        deadEnds.set(sizes.size(), radio.devices().get(site));
        sizes.add(0);
      }
    }
    for (int site = 0; site < partOf.length; site++) {
      partOf[site] = partOf[components.root(isServed(site) ? radio.acrossRoles(site)[0] : site)];
      sizes.set(partOf[site], sizes.get(partOf[site]) + 1);
    }
  }

  private boolean isServed(int site) {
    return radio.devices().get(site) && radio.acrossRoles(site).length > 0;
  }

  int count() {
    return sizes.size();
  }

  int of(int site) {
    return partOf[site];
  }

  Station station(int site) {
    return Propagation.station(radio, site);
  }
}
