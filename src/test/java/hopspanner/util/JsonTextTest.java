package hopspanner.util;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonTextTest {
  private static Object value(Random random, int depth) {
    return switch (random.nextInt(depth == 0 ? 3 : 5)) {
      case 0 -> Math.scalb(random.nextGaussian(), random.nextInt(200) - 100);
      case 1 -> random.nextBoolean();
      case 2 -> text(random);
      case 3 -> Stream.generate(() -> value(random, depth - 1)).limit(random.nextInt(4)).toList();
      default ->
          Stream.generate(() -> text(random))
              .limit(random.nextInt(4))
              .distinct()
              .collect(Collectors.toMap(name -> name, name -> value(random, depth - 1)));
    };
  }

  private static String text(Random random) {
    return random
        .ints(random.nextInt(6), 0, 12)
        .mapToObj(i -> "\"\\/\b\n\tü€$ {\u0001".substring(i, i + 1))
        .collect(Collectors.joining());
  }

  @Test
  void readsWhatJacksonWrites() throws IOException {
    var random = new Random(1);
    var jackson = new ObjectMapper();
    for (int i = 0; i < 500; i++) {
      Object value = value(random, 3);
      assertThat(
              JsonText.parse(
                  i % 2 == 0
                      ? jackson.writeValueAsString(value)
                      : jackson.writerWithDefaultPrettyPrinter().writeValueAsString(value)))
          .isEqualTo(value);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[1, 2|ends too early",
        "[1 2]|character 4",
        "{a: 1}|character 2",
        "[1] 2|character 5",
        "[1,]|character 4"
      })
  void saysWhereItIsBroken(String text, String message) {
    assertThatThrownBy(() -> JsonText.parse(text)).hasMessageContaining(message);
  }
}
