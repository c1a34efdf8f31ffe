package hopspanner.store;

/** A build that has been written. */
public record Built(Plan plan, long created, long deleted, long writeMillis) {}
