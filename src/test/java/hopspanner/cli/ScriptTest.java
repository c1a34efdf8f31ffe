package hopspanner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.cli.database.Script;
import org.junit.jupiter.api.Test;

class ScriptTest {
  @Test
  void onlyABareSemicolonEndsAStatement() {
    String text =
        """
        // it's; a comment
        RETURN 'a;\\';b', "c;" AS `d;`;;
        /* e;
        f */ RETURN 2 // g;
        ;
        RETURN 3;
        // the end
        """;
    assertThat(Script.split(text))
        .containsExactly(
            new Script.Statement(2, "RETURN 'a;\\';b', \"c;\" AS `d;`"),
            new Script.Statement(4, "RETURN 2 // g;"),
            new Script.Statement(6, "RETURN 3"));
  }
}
