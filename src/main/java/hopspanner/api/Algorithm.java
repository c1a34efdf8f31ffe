package hopspanner.api;

/** The ways to choose a spanner's links. The manual's page on algorithms compares them. */
public enum Algorithm {
  /** Biniaz's construction: no links cross, and the stretch is at most 341 in the plane. */
  PLANE,
  /** As {@link #PLANE}, and a node's links depend on nearby nodes only. */
  PLANE_LOCAL,
  /** No links cross, and a search lowers the stretch, usually to 4. */
  PLANE_TIGHT,
  /** A stretch of at most 5, from hexagonal cells. */
  FIVE_HOP,
  /** A stretch of at most 5, from square cells. */
  FIVE_HOP_SQUARE,
  /** A stretch of at most 3. */
  THREE_HOP,
  /** A stretch of at most 2. */
  TWO_HOP,
  /** The edges of the Delaunay triangulation that are in range. */
  DELAUNAY,
  /** The edges of the Gabriel graph that are in range. */
  GABRIEL,
  /** The edges of the relative neighbourhood graph that are in range. */
  RELATIVE_NEIGHBORHOOD,
  /** Clusters with a plane backbone between them. */
  CLUSTERED,
  /** A dominating set with a plane backbone between its nodes. */
  DOMINATING_SET,
  /** Every radio pair. It takes any network. */
  UNIT_DISK,
  /** The fewest links that a search finds for the target stretch. It takes any network. */
  SPARSE,
  /** The target stretch with few crossings. It needs positions. */
  NEARLY_PLANE
}
