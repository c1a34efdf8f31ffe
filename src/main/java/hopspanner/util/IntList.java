package hopspanner.util;

import java.util.Arrays;
import java.util.BitSet;

/** A growable array of ints. Reads are not checked against the size. */
public final class IntList {
  private int[] values;
  private int size;

  public IntList() {
    this(16);
  }

  public IntList(int capacity) {
    values = new int[Math.max(capacity, 4)];
  }

  public static IntList of(int... values) {
    var list = new IntList();
    for (int value : values) {
      list.add(value);
    }
    return list;
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int get(int index) {
    return values[index];
  }

  public void set(int index, int value) {
    values[index] = value;
  }

  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + (size >> 1));
    }
    values[size++] = value;
  }

  public void add(int first, int second) {
    if (size + 2 > values.length) {
      values = Arrays.copyOf(values, size + (size >> 1) + 2);
    }
    values[size] = first;
    values[size + 1] = second;
    size += 2;
  }

  public void addAll(IntList other) {
    if (size + other.size > values.length) {
      values = Arrays.copyOf(values, Math.max(size + other.size, size + (size >> 1)));
    }
    System.arraycopy(other.values, 0, values, size, other.size);
    size += other.size;
  }

  public int pop() {
    return values[--size];
  }

  public void swap(int i, int j) {
    Sorting.swap(values, i, j);
  }

  /** Removes a value, which must be in the list. The last value takes its place. */
  public void remove(int value) {
    values[indexOf(value)] = values[--size];
  }

  /** For a list of pairs: the index at which the pair starts, or -1. */
  public int indexOfPair(int first, int second) {
    for (int i = 0; i < size; i += 2) {
      if (values[i] == first && values[i + 1] == second) {
        return i;
      }
    }
    return -1;
  }

  /** The last pair takes the place of the one that starts at this index. */
  public void removePairAt(int index) {
    size -= 2;
    values[index] = values[size];
    values[index + 1] = values[size + 1];
  }

  public void truncate(int newSize) {
    size = newSize;
  }

  public void clear() {
    size = 0;
  }

  /** The first index that holds the value, or -1. */
  public int indexOf(int value) {
    for (int i = 0; i < size; i++) {
      if (values[i] == value) {
        return i;
      }
    }
    return -1;
  }

  public BitSet toSet() {
    var set = new BitSet();
    Arrays.stream(values, 0, size).forEach(set::set);
    return set;
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
