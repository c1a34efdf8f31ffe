package hopspanner.files.links;

import hopspanner.files.rows.Header;
import hopspanner.files.rows.Row;
import hopspanner.files.text.CellText;
import hopspanner.files.text.Numbers;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How the rows of a table hold its links. */
sealed interface LinkShape {
  /** Takes a report by its two ids, and the cell of its quality if the shape has one of its own. */
  interface Reports {
    void add(String source, String target, @Nullable String quality);
  }

  /** Passes on the reports of the row that is so many rows below the header. */
  void read(Row row, int index, Reports reports);

  String describe(Header header);

  /** Two columns of ids. With {@code many}, a cell of the second may list several ids, or none. */
  record Columns(int source, int target, boolean many) implements LinkShape {
    private static final Pattern SEPARATOR = Pattern.compile("[\\s,;|\\[\\]\"']++");

    static List<String> split(String cell) {
      return SEPARATOR.splitAsStream(cell).filter(id -> !id.isEmpty()).toList();
    }

    @Override
    public void read(Row row, int index, Reports reports) {
      for (String other : many ? split(row.cell(target)) : List.of(row.cell(target))) {
        reports.add(row.cell(source), other, null);
      }
    }

    @Override
    public String describe(Header header) {
      return "from "
          + header.describe(source)
          + " to "
          + (many ? "each id in " : "")
          + header.describe(target);
    }
  }

  /** An adjacency list: a node, and then all that it reaches. */
  record Neighbours() implements LinkShape {
    @Override
    public void read(Row row, int index, Reports reports) {
      row.cells().stream()
          .skip(1)
          .filter(id -> !id.isEmpty())
          .forEach(id -> reports.add(row.cell(0), id, null));
    }

    @Override
    public String describe(Header header) {
      return "from the first id of each row to the others";
    }
  }

  /** A matrix with a column for each of the ids. An empty cell or a zero is no link. */
  record Matrix(List<String> ids, boolean labelled) implements LinkShape {
    static boolean isNoLink(String cell) {
      return CellText.isMissing(cell) || Numbers.parse(cell) == 0;
    }

    @Override
    public void read(Row row, int index, Reports reports) {
      String source = labelled ? row.cell(0) : CellText.at(ids, index);
      for (int i = 0; i < ids.size(); i++) {
        String cell = row.cell(labelled ? i + 1 : i);
        if (!isNoLink(cell)) {
          reports.add(source, ids.get(i), cell);
        }
      }
    }

    @Override
    public String describe(Header header) {
      return "a matrix from rows to columns"
          + (labelled ? "" : ", both in the order of the nodes' file");
    }
  }
}
