package hopspanner.files.rows;

import hopspanner.files.text.CellText;
import hopspanner.runtime.SpannerException;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The layers, sheets or files in a zip that the user named. Each file takes those that it has. */
public final class LayerChoice {
  private final List<String> wanted;
  private final Set<String> found = new HashSet<>();
  private final Set<String> offered = new LinkedHashSet<>();

  public LayerChoice(List<String> wanted) {
    this.wanted = wanted;
  }

  /** Those of a file's layers that the user named, or all if the user named none of them. */
  public <T> List<T> among(List<T> layers, Function<T, String> name) {
    if (wanted.isEmpty()) {
      return layers;
    }
    layers.forEach(layer -> offered.add(name.apply(layer)));
    List<T> named = layers.stream().filter(layer -> wanted.contains(name.apply(layer))).toList();
    named.forEach(layer -> found.add(name.apply(layer)));
    return named.isEmpty() ? layers : named;
  }

  /** Call this after the last file: it refuses a name that no file had. */
  public void requireFound() {
    for (String name : wanted) {
      if (!found.contains(name)) {
        throw new SpannerException(
            "No file has a layer "
                + CellText.quote(name)
                + " of the right kind. "
                + (offered.isEmpty()
                    ? "Leave --layer out."
                    : offered.stream()
                        .limit(20)
                        .map(CellText::quote)
                        .collect(Collectors.joining(", ", "Give --layer one of ", "."))));
      }
    }
  }
}
