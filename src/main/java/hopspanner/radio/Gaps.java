package hopspanner.radio;

import hopspanner.util.IntList;

/**
 * A list of <i>gaps</i>. A gap is a radio pair whose sites are too many hops apart, perhaps only
 * once one or two other sites have failed.
 */
public final class Gaps {
  /** Stands for a failed site when the gap needs no such failure. */
  public static final int NOBODY = -1;

  private static final int FIELDS = 4;

  private final IntList fields = new IntList();

  public int size() {
    return fields.size() / FIELDS;
  }

  public boolean isEmpty() {
    return fields.isEmpty();
  }

  /** Side 0 is the site that the search started from, and side 1 the other. */
  public int end(int gap, int side) {
    return fields.get(FIELDS * gap + side);
  }

  /** The first or the second failed site, or {@link #NOBODY}. */
  public int failed(int gap, int which) {
    return fields.get(FIELDS * gap + 2 + which);
  }

  void add(int source, int target, int failed, int alsoFailed) {
    fields.add(source);
    fields.add(target);
    fields.add(failed);
    fields.add(alsoFailed);
  }

  public void swap(int gap, int other) {
    for (int i = 0; i < FIELDS; i++) {
      fields.swap(FIELDS * gap + i, FIELDS * other + i);
    }
  }

  /** Removes a gap. The last gap takes its place. */
  public void remove(int gap) {
    swap(gap, size() - 1);
    fields.truncate(fields.size() - FIELDS);
  }

  public void clear() {
    fields.clear();
  }
}
