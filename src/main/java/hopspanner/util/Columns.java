package hopspanner.util;

import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a record into a map of its components by name. */
public final class Columns {
  private Columns() {}

  public static Map<String, @Nullable Object> of(Record row) {
    var columns = new LinkedHashMap<String, @Nullable Object>();
    try {
      for (RecordComponent component : row.getClass().getRecordComponents()) {
        columns.put(component.getName(), component.getAccessor().invoke(row));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(e);
    }
    return columns;
  }
}
