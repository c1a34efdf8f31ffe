package hopspanner.files.raster;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.stream.FileImageInputStream;

/** The tags of the first image in a TIFF or BigTIFF, as the TwelveMonkeys library parses them. */
record TiffTags(Directory directory, ByteOrder order) {
  static TiffTags read(Path file) throws IOException {
    try (var in = new FileImageInputStream(file.toFile())) {
      Directory first = ((CompoundDirectory) new TIFFReader().read(in)).getDirectory(0);
      return new TiffTags(first, in.getByteOrder());
    }
  }

  /** Empty if the image lacks the tag. */
  double[] numbers(int tag) {
    Entry entry = directory.getEntryById(tag);
    if (entry == null) {
      return new double[0];
    }
    Object value = entry.getValue();
    return value instanceof Number number
        ? new double[] {number.doubleValue()}
        : IntStream.range(0, Array.getLength(value))
            .mapToDouble(i -> ((Number) Array.get(value, i)).doubleValue())
            .toArray();
  }

  int number(int tag, int otherwise) {
    double[] numbers = numbers(tag);
    return numbers.length == 0 ? otherwise : (int) numbers[0];
  }

  String text(int tag) {
    Entry entry = directory.getEntryById(tag);
    return entry == null
        ? ""
        : entry.getValue() instanceof String[] parts
            ? String.join("\0", parts)
            : String.valueOf(entry.getValue());
  }
}
