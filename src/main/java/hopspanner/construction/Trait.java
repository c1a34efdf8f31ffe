package hopspanner.construction;

/** What the rest of the code may need to know of an {@link Algorithm}. */
public enum Trait {
  /**
   * The algorithm links only pairs that the radio says hear each other. An algorithm without this
   * trait needs one range on open ground.
   */
  ANY_RADIO,
  /**
   * The algorithm searches within a budget, and so takes {@code targetStretch} and {@code effort}.
   */
  SEARCHES,
  /** Every radio pair is within {@code targetStretch} hops, unless that promise gave way. */
  PROMISES_TARGET,
  /**
   * The algorithm's links may overlap along a row of nodes, where positions cannot tell the faces
   * apart.
   */
  OVERLAPS,
  /** The algorithm keeps crossings few without forbidding them, so every node needs a position. */
  AVOIDS_CROSSINGS,
  /** A node's links depend on nearby nodes alone, so an update need read no others. */
  LOCAL
}
