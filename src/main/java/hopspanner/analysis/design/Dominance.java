package hopspanner.analysis.design;

import hopspanner.graph.Components;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Shrinks a cover problem without changing its optimum. A row goes if covering another row always
 * covers it. A column goes if other columns cover all its rows. What is left falls into independent
 * parts.
 */
final class Dominance {
  /** The most passes over rows and columns. Each pass drops fewer than the one before. */
  private static final int PASSES = 5;

  /** A further pass is made only if the last one dropped this share of the rows and columns. */
  private static final double WORTHWHILE = 0.05;

  /** With fewer rows and columns than this, a pass is so quick that any gain is worthwhile. */
  private static final int SMALL = 150_000;

  /** The sites of an independent part's rows and columns. */
  record Part(IntList rows, IntList columns) {}

  private final CoverProblem problem;
  private final Job job;
  private final long[] rows;
  private final long[] columns;

  /** By column: itself, or one that made it go. */
  private final int[] successors;

  private final IntList members = new IntList();
  private final IntList rivals = new IntList();
  private final IntList found = new IntList();

  Dominance(CoverProblem problem, Job job) {
    job.reserve(24L * (problem.rows.length + problem.columns.length));
    this.problem = problem;
    this.job = job;
    rows = problem.allRows.clone();
    columns = problem.allColumns.clone();
    successors = Sorting.identity(problem.columns.length);
    IntStream.range(0, problem.rows.length)
        .filter(row -> problem.demands[row] <= 0)
        .forEach(row -> BitRows.flip(rows, row));
    int size = problem.rows.length + problem.columns.length;
    int largest = Arrays.stream(problem.demands).max().orElse(1);
    job.phase("leaving out the sites that cannot matter", Long.MAX_VALUE);
    for (int pass = 0; pass < PASSES; pass++) {
      if (dropRows() + dropColumns(largest) <= (size < SMALL ? 0 : WORTHWHILE * size)) {
        break;
      }
    }
  }

  private int dropRows() {
    int dropped = 0;
    long[] sizes =
        IntStream.range(0, problem.rows.length)
            .mapToLong(row -> problem.byRow.count(row, columns))
            .toArray();
    for (int row : Sorting.byKey(sizes, job)) {
      if (BitRows.has(rows, row)) {
        for (int implied :
            supersets(row, problem.byRow, columns, problem.byColumn, rows, Integer.MAX_VALUE)
                .toArray()) {
          if (problem.demands[implied] <= problem.demands[row]) {
            BitRows.flip(rows, implied);
            dropped++;
          }
        }
      }
    }
    return dropped;
  }

  /**
   * The last columns go first, so that of a node and a new site that serve alike, the node stays.
   */
  private int dropColumns(int demand) {
    int dropped = 0;
    for (int column = successors.length - 1; column >= 0; column--) {
      if (BitRows.has(columns, column)) {
        IntList better = supersets(column, problem.byColumn, rows, problem.byRow, columns, demand);
        if (better.size() >= demand || members.isEmpty()) {
          successors[column] = better.isEmpty() ? column : better.get(0);
          BitRows.flip(columns, column);
          dropped++;
        }
      }
    }
    return dropped;
  }

  /**
   * Lists up to {@code enough} other sets that hold all members of one set. Each member that a
   * rival lacks rules out the other rivals that lack it too.
   */
  private IntList supersets(
      int set, BitRows sets, long[] liveMembers, BitRows holders, long[] liveSets, int enough) {
    job.tick(set);
    found.clear();
    if (sets.list(set, liveMembers, members).isEmpty()) {
      return found;
    }
    holders.list(members.get(0), liveSets, rivals);
    keepRivalsWith(members.get(members.size() - 1), holders);
    while (!rivals.isEmpty() && found.size() < enough) {
      int rival = rivals.pop();
      int missing = sets.anyMissing(set, rival, liveMembers);
      if (missing >= 0) {
        keepRivalsWith(missing, holders);
      } else if (rival != set) {
        found.add(rival);
      }
    }
    return found;
  }

  /** Both the rivals and the member's words are ascending, so one pass over each is enough. */
  private void keepRivalsWith(int member, BitRows holders) {
    int kept = 0;
    for (int i = 0, word = holders.starts[member];
        i < rivals.size() && word < holders.starts[member + 1]; ) {
      int rival = rivals.get(i);
      if (holders.indexes[word] < rival >> 6) {
        word++;
        continue;
      }
      if (holders.indexes[word] == rival >> 6 && (holders.words[word] >>> rival & 1) != 0) {
        rivals.set(kept++, rival);
      }
      i++;
    }
    rivals.truncate(kept);
  }

  /** The site that can stand in for a column's site, which may be that site itself. */
  int successor(int site) {
    int column = Arrays.binarySearch(problem.columns, site);
    while (successors[column] != column) {
      column = successors[column];
    }
    return problem.columns[column];
  }

  List<Part> parts() {
    var joined = new Components(problem.columns.length);
    var parts = new LinkedHashMap<Integer, Part>();
    int[] live =
        IntStream.range(0, problem.rows.length).filter(row -> BitRows.has(rows, row)).toArray();
    for (int row : live) {
      job.tick(row);
      problem.byRow.list(row, columns, members);
      for (int i = 1; i < members.size(); i++) {
        joined.join(members.get(0), members.get(i));
      }
    }
    for (int row : live) {
      int root = joined.root(problem.byRow.list(row, columns, members).get(0));
      parts
          .computeIfAbsent(root, unused -> new Part(new IntList(), new IntList()))
          .rows()
          .add(problem.rows[row]);
    }
    for (int column = 0; column < problem.columns.length; column++) {
      Part part = parts.get(joined.root(column));
      if (part != null && BitRows.has(columns, column)) {
        part.columns().add(problem.columns[column]);
      }
    }
    return List.copyOf(parts.values());
  }
}
