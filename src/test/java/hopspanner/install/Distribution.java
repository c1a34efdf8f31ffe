package hopspanner.install;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;

/** The libraries of one Neo4j version and the Java that runs them. */
record Distribution(String version, String mainClass, String java, String classPath) {
  /** The version that the project is built with: this JVM's jars, less the project's and JTS. */
  static Distribution builtWith() {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> entry.endsWith(".jar"))
            .filter(entry -> !new File(entry).getName().matches("(hop-spanner|jts-core)-.*"))
            .collect(Collectors.joining(File.pathSeparator));
    return new Distribution(
        "5.26",
        "org.neo4j.server.CommunityEntryPoint",
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        classPath);
  }

  /** The newest supported version. Skips the test unless .ci/run has provided it. */
  static Distribution newest() throws IOException {
    String java = System.getProperty("newest.java");
    assumeTrue(java != null, "Needs -Dnewest.java and -Dnewest.classpath; .ci/run sets them.");
    return new Distribution(
        "2026.08",
        "org.neo4j.server.Neo4jCommunity",
        java,
        Files.readString(Path.of(System.getProperty("newest.classpath"))));
  }
}
