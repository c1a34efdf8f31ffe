package hopspanner.cli.input;

import hopspanner.files.text.LengthUnit;
import hopspanner.util.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A radio range as typed: 150, 150m or 2km. A range in km is converted to metres. */
public record RangeFlag(double value, boolean inMetres) {
  private static final Pattern FORM = Pattern.compile("(?is)(.*?)(km|m)?");

  public static RangeFlag parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    double value = parts.matches() ? Text.parse(parts.group(1)) : Double.NaN;
    if (value > 0 && Double.isFinite(value) && "km".equalsIgnoreCase(parts.group(2))) {
      value = LengthUnit.scaled(value, 1000);
    }
    if (!(value > 0 && Double.isFinite(value))) {
      throw new TypeConversionException(
          "'" + text + "' is not a range. Give a number above 0, such as 150, 150m or 1.5km.");
    }
    return new RangeFlag(value, parts.group(2) != null);
  }

  static final class Converter implements ITypeConverter<RangeFlag> {
    @Override
    public RangeFlag convert(String text) {
      return parse(text);
    }
  }
}
