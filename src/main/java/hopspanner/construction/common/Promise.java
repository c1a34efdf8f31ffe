package hopspanner.construction.common;

/**
 * A promise of {@code sparse} that can <i>give way</i>: be broken at some sites when the search
 * cannot keep all promises. They give way in the reverse of this order.
 */
public enum Promise {
  MAX_DEGREE("maxDegree"),
  ROUTE_STRETCH("routeStretch"),
  TARGET_STRETCH("targetStretch"),
  SURVIVE("survive");

  private final String key;

  Promise(String key) {
    this.key = key;
  }

  /** The configuration key that asks for it, which is also its name in a record. */
  public String key() {
    return key;
  }
}
