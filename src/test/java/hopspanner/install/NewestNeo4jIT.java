package hopspanner.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NewestNeo4jIT extends InstalledAlone {
  @Override
  Distribution neo4j() throws IOException {
    return Distribution.newest();
  }

  /** So the manual's examples and the plugin's own queries run in Cypher 25 here. */
  @Override
  Map<String, String> settings() {
    return Map.of("db.query.default_language", "CYPHER_25");
  }

  @Test
  void cypher25GivesTheSameTypes() {
    assertThat(Tour.byJava(server, "CYPHER 25 ")).isEqualTo(Tour.byJava(server, "CYPHER 5 "));
  }
}
