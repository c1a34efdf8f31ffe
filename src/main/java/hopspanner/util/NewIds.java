package hopspanner.util;

import java.util.Set;
import java.util.stream.Stream;

/** Names the places that a plan or a design proposes. */
public final class NewIds {
  private NewIds() {}

  /** The endless sequence new-1, new-2 and so on, without the ids that are in use. */
  public static Stream<String> avoiding(Set<String> used) {
    return Stream.iterate(1, number -> number + 1)
        .map(number -> "new-" + number)
        .filter(id -> !used.contains(id));
  }
}
