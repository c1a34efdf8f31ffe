package hopspanner.engine.write;

/**
 * What some writes did.
 *
 * @param vanished the links that could not be written, because another transaction had deleted them
 *     or one of their ends; also 1 if another writer has made the whole pass out of date
 */
public record Changes(long created, long deleted, long vanished) {
  public static final Changes NONE = new Changes(0, 0, 0);

  static final Changes OVERTAKEN = new Changes(0, 0, 1);

  public Changes plus(Changes other) {
    return new Changes(created + other.created, deleted + other.deleted, vanished + other.vanished);
  }
}
