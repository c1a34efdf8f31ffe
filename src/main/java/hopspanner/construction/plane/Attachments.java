package hopspanner.construction.plane;

import hopspanner.geometry.Points;
import hopspanner.graph.Adjacency;
import hopspanner.graph.LinkList;
import hopspanner.radio.disk.Disk;
import hopspanner.radio.disk.Neighbourhood;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Joins each site outside the backbone to its closest visible backbone vertex, where only backbone
 * links block the view. These attachments cross neither the backbone nor each other (Theorem 2) and
 * are at most range/√2 long (Lemma 3). Each site looks only at the cells around it, which hold a
 * bounded number of vertices.
 */
final class Attachments implements Job.Worker {
  /**
   * An upper bound on the squared chord of half a link, as a share of the whole link's. The true
   * share is a quarter in the plane, and up to 0.26 on the sphere.
   */
  private static final double HALF_SQUARED = 0.27;

  /**
   * Widens the search for a blocking link by far more than the rounding error. A larger factor only
   * costs more crossing tests.
   */
  private static final double SLACK = 1 + 1e-4;

  private final Backbone backbone;
  private final Disk disk;
  private final Points points;
  private final Adjacency backboneLinks;
  private final @Nullable DelaunayWalk walk;
  private final Neighbourhood neighbourhood;
  private final double halfRangeSquaredChord;
  private final LinkList found = new LinkList();
  private final IntList vertices = new IntList();
  private final IntList hidden = new IntList();
  private double[] squaredChords = new double[0];
  private int gatheredCell = -1;

  private Attachments(Backbone backbone, Adjacency backboneLinks) {
    walk = backbone.isWhole() ? new DelaunayWalk(backbone.disk(), backboneLinks) : null;
    this.backbone = backbone;
    this.backboneLinks = backboneLinks;
    disk = backbone.disk();
    points = disk.points();
    neighbourhood = new Neighbourhood(disk);
    halfRangeSquaredChord = points.squaredChordAt(disk.range() / 2);
  }

  static LinkList toClosestVisible(Backbone backbone, Job job) {
    int size = backbone.disk().size();
    job.reserve(LinkList.BYTES_PER_LINK * size);
    job.phase("attaching nodes to the backbone", size);
    Adjacency backboneLinks = Adjacency.of(size, backbone.links(), job);
    return LinkList.joined(
        job.run(size, 4096, () -> new Attachments(backbone, backboneLinks)),
        worker -> worker.found);
  }

  @Override
  public void work(int from, int to) {
    int cell = disk.cells().cellOf(from);
    int anchor = -1;
    for (int site = from; site < to; site++) {
      cell += site == disk.cells().end(cell) ? 1 : 0;
      if (backbone.contains(site)) {
        anchor = site;
        continue;
      }
      if (anchor < 0 || !disk.twins().isTwin(site)) {
        // The walk starts at the previous site's anchor, except in a new cell, where that anchor
        // may be far away. It then starts at the cell's first vertex, which always exists.
        int start =
            anchor < 0 || site == disk.cells().start(cell)
                ? backbone.firstFrom(disk.cells().start(cell))
                : anchor;
        anchor = walk == null ? -1 : walk.closestIfVisible(site, start);
        if (anchor < 0) {
          gather(cell);
          anchor = closestVisible(site);
        }
      }
      found.add(site, anchor);
    }
  }

  private void gather(int cell) {
    if (cell == gatheredCell) {
      return;
    }
    gatheredCell = cell;
    vertices.clear();
    IntList around = neighbourhood.cellsAround(cell);
    for (int i = 0; i < around.size(); i++) {
      int end = disk.cells().end(around.get(i));
      for (int site = backbone.firstFrom(disk.cells().start(around.get(i)));
          site < end;
          site = backbone.firstFrom(site + 1)) {
        vertices.add(site);
      }
    }
    if (squaredChords.length < vertices.size()) {
      squaredChords = new double[2 * vertices.size()];
    }
  }

  private int closestVisible(int site) {
    for (int i = 0; i < vertices.size(); i++) {
      squaredChords[i] = points.squaredChord(site, vertices.get(i));
    }
    hidden.clear();
    while (true) {
      int closest = closestNotHidden(site);
      if (isVisible(site, closest)) {
        return vertices.get(closest);
      }
      hidden.add(closest);
    }
  }

  private int closestNotHidden(int site) {
    int closest = -1;
    double limit = Double.POSITIVE_INFINITY;
    for (int i = 0; i < vertices.size(); i++) {
      if (squaredChords[i] <= limit
          && hidden.indexOf(i) < 0
          && (closest < 0
              || points.compareLengths(site, vertices.get(i), site, vertices.get(closest)) < 0)) {
        closest = i;
        limit = squaredChords[i] * (1 + 1e-12) + Double.MIN_NORMAL;
      }
    }
    return closest;
  }

  /**
   * Whether no backbone link crosses the line of sight from the site to the candidate. By Lemma 1,
   * a link of length l that crosses a line of sight of length d has an end within √(d² + l²/4) of
   * the site, so only links with such an end are tested.
   */
  private boolean isVisible(int site, int candidate) {
    int vertex = vertices.get(candidate);
    double reach = (squaredChords[candidate] + halfRangeSquaredChord) * SLACK;
    for (int i = 0; i < vertices.size(); i++) {
      if (squaredChords[i] <= reach && i != candidate) {
        int end = vertices.get(i);
        for (int slot = backboneLinks.start(end); slot < backboneLinks.end(end); slot++) {
          int other = backboneLinks.neighbour(slot);
          double ownReach =
              squaredChords[candidate] + HALF_SQUARED * points.squaredChord(end, other);
          if (squaredChords[i] <= ownReach * SLACK + Double.MIN_NORMAL
              && points.cross(site, vertex, end, other)) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
