package hopspanner.files.gis;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.crs.PrjText;
import hopspanner.files.rows.Format;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Row;
import hopspanner.files.rows.Source;
import hopspanner.files.text.CellText;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.sqlite.SQLiteConfig;

/** OGC's GeoPackage, an SQLite file. Of several layers, the first of the wanted kind is read. */
public final class GeoPackage implements Format {
  /**
   * Lists the layers, with those of the wanted kind first. An SQL view could run any query, so only
   * tables are listed.
   */
  private static final String LAYERS =
      """
      SELECT g.table_name, g.column_name, s.organization, s.organization_coordsys_id, s.definition,
        upper(g.geometry_type_name)
      FROM gpkg_geometry_columns g
      JOIN sqlite_master m ON m.name = g.table_name COLLATE NOCASE AND m.type = 'table'
      LEFT JOIN gpkg_spatial_ref_sys s ON s.srs_id = g.srs_id
      ORDER BY (upper(g.geometry_type_name) LIKE '%POINT') = ?, g.table_name
      """;

  private static final String VIEWS =
      "SELECT 1 FROM sqlite_master WHERE type = 'view' AND name LIKE 'gpkg!_%' ESCAPE '!'";

  /**
   * The estimated memory, in bytes, of the envelope that precedes a geometry's WKB, indexed by the
   * three envelope bits of its header's flags.
   */
  private static final int[] BOX_BYTES = {0, 32, 48, 48, 64};

  private record Table(
      String name, String column, Supplier<@Nullable CoordinateSystem> system, String type) {}

  @Override
  public boolean recognises(Source source) {
    return source.startsWith("SQLite format 3");
  }

  @Override
  public void read(Source source, Hints hints, Layer layer) throws IOException {
    var config = new SQLiteConfig();
    config.setReadOnly(true);
    try (Connection db =
            config.createConnection(
                "jdbc:sqlite:" + source.file().toAbsolutePath().toUri() + "?immutable=1");
        PreparedStatement views = db.prepareStatement(VIEWS);
        PreparedStatement query = db.prepareStatement(LAYERS)) {
      query.setBoolean(1, layer.wantsShapes());
      ResultSet layers = views.executeQuery().next() ? null : query.executeQuery();
      var tables = new ArrayList<Table>();
      while (layers != null && layers.next()) {
        int code = "EPSG".equalsIgnoreCase(layers.getString(3)) ? layers.getInt(4) : 0;
        String text = String.valueOf(layers.getString(5));
        tables.add(
            new Table(
                layers.getString(1),
                layers.getString(2),
                () -> system(code, text),
                String.valueOf(layers.getString(6))));
      }
      if (tables.isEmpty()) {
        throw new SpannerException(
            "The GeoPackage has no table of features. Export the points into one.");
      }
      List<Table> fitting =
          tables.stream()
              .filter(
                  table ->
                      table.type().equals("GEOMETRY")
                          || table.type().endsWith("POINT") != layer.wantsShapes())
              .toList();
      List<Table> chosen = fitting.isEmpty() ? tables : hints.layers().among(fitting, Table::name);
      Table table = chosen.get(0);
      if (table.type().matches(".*(CURVE|SURFACE|CIRCULAR).*")) {
        throw new SpannerException(
            "Its shapes are of the curved type "
                + table.type().replaceAll("\\W", "")
                + ". Convert them, as with: ogr2ogr -nlt CONVERT_TO_LINEAR out.gpkg FILE");
      }
      layer.start("GeoPackage, layer " + CellText.quote(table.name()), "feature");
      layer.declare(table.system().get());
      chosen.stream()
          .skip(1)
          .forEach(
              other ->
                  layer.warn(
                      "The layer "
                          + CellText.quote(other.name())
                          + " was not read. To read it, name it with --layer."));
      if (source.sibling("gpkg-wal").filter(log -> log.toFile().length() > 0).isPresent()) {
        layer.warn(
            "It is open in another program, whose latest edits may be missing. Close it there"
                + " first.");
      }
      readRows(db, table.name(), table.column(), layer);
    } catch (ParseException e) {
      throw new SpannerException(
          "It has a shape that is curved or damaged. Convert it, as with: ogr2ogr -nlt"
              + " CONVERT_TO_LINEAR out.gpkg FILE");
    } catch (SQLException e) {
      throw new SpannerException("It is an SQLite file, but no sound GeoPackage. Export it again.");
    }
  }

  private static @Nullable CoordinateSystem system(int code, String text) {
    CoordinateSystem coded = code == 0 ? null : CoordinateSystem.ofCode(code);
    CoordinateSystem defined = coded != null && coded.isOnEarth() ? null : PrjText.parse(text);
    return defined != null ? defined : coded;
  }

  private static void readRows(Connection db, String table, String geometryColumn, Layer layer)
      throws SQLException, ParseException {
    try (PreparedStatement query =
            db.prepareStatement("SELECT * FROM \"" + table.replace("\"", "\"\"") + "\"");
        ResultSet rows = query.executeQuery()) {
      int geometry = rows.findColumn(geometryColumn);
      // The first column is the table's own row number, so it is moved to the end, where a real
      // column of ids is preferred to it.
      int[] columns =
          IntStream.concat(
                  IntStream.rangeClosed(2, rows.getMetaData().getColumnCount()), IntStream.of(1))
              .filter(i -> i != geometry)
              .toArray();
      var names = new ArrayList<String>();
      for (int column : columns) {
        names.add(rows.getMetaData().getColumnName(column));
      }
      layer.name(names);
      for (long place = 1; rows.next(); place++) {
        var cells = new ArrayList<String>();
        for (int column : columns) {
          Object value = rows.getObject(column);
          cells.add(
              value instanceof Double number
                  ? Text.number(number)
                  : value == null || value instanceof byte[]
                      ? ""
                      : CellText.trim(value.toString()));
        }
        layer.add(new Row(place, "", cells, geometry(rows.getBytes(geometry))));
      }
    }
  }

  private static @Nullable Geometry geometry(byte @Nullable [] blob) throws ParseException {
    if (blob == null) {
      return null;
    }
    Geometry geometry =
        new WKBReader()
            .read(Arrays.copyOfRange(blob, 8 + BOX_BYTES[blob[3] >> 1 & 7], blob.length));
    return geometry.isEmpty()
            || !Arrays.stream(geometry.getCoordinates()).allMatch(Coordinate::isValid)
        ? null
        : geometry;
  }
}
