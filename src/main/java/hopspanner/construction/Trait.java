package hopspanner.construction;

/** What the rest of the code may need to know of an {@link Algorithm}. */
public enum Trait {
  /** It asks the radio about every link that it makes. The others need one range on open ground. */
  ANY_RADIO,
  /** It searches within a budget, so it takes {@code targetStretch} and {@code effort}. */
  SEARCHES,
  /** Every radio pair is within {@code targetStretch} hops, unless that promise gave way. */
  PROMISES_TARGET,
  /** Its links may overlap along a row of nodes, where positions cannot tell the faces apart. */
  OVERLAPS,
  /** It keeps crossings few without forbidding them, so every node needs a position. */
  AVOIDS_CROSSINGS,
  /** A node's links depend on nearby nodes alone, so an update need read no others. */
  LOCAL
}
