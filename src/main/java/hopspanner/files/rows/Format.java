package hopspanner.files.rows;

import java.io.IOException;

/** A reader of one family of files. The content decides the format, not the name. */
public interface Format {
  boolean recognises(Source source) throws IOException;

  /**
   * Reads the file into the layer. No record is dropped silently: each becomes a row, is counted as
   * left out, or causes an error.
   */
  void read(Source source, Hints hints, Layer layer) throws IOException;
}
