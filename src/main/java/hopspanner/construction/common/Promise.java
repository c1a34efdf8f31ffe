package hopspanner.construction.common;

/** A promise of {@code sparse} that can give way. The first here gives way last. */
public enum Promise {
  MAX_DEGREE("maxDegree"),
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
