package hopspanner.radio;

/** Is told of each radio pair that a measurement finds too far apart. Any thread may call it. */
public interface PairVisitor {
  /** Stands for the hops of a pair that the links do not connect. */
  int DISCONNECTED = -1;

  /** A pair of relays that is more hops apart than the bound. The lower site comes first. */
  void longPair(int a, int b, int hops);

  /**
   * A pair of relays that is more hops apart than the bound once one or two other sites fail. A
   * site that need not fail is {@link Gaps#NOBODY}. The lower site of the pair comes first.
   */
  void fragilePair(int a, int b, int failed, int alsoFailed);
}
