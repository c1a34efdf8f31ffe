package hopspanner.testing;

import hopspanner.engine.input.Item;
import hopspanner.engine.input.Position;
import java.util.Map;

/** A node of a {@link Plot}. Its number is its id. */
public record Site(int id, String label, Map<String, Object> properties) implements Item {
  @Override
  public Object property(String key) {
    return properties.get(key);
  }

  @Override
  public String elementId() {
    return String.valueOf(id);
  }

  @Override
  public boolean hasLabel(String wanted) {
    return label.equals(wanted);
  }

  @Override
  public String describe() {
    return "number " + id;
  }

  public Position position() {
    return (Position) properties.get("location");
  }
}
