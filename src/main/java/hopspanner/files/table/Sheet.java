package hopspanner.files.table;

import hopspanner.files.rows.Row;
import java.io.IOException;
import java.util.function.Consumer;

/** One sheet of a workbook. */
interface Sheet {
  String name();

  /** Gives the rows that are not empty to the taker, up to a limit. */
  void read(long limit, Consumer<Row> taker) throws IOException;
}
