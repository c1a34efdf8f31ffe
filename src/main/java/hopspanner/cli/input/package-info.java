/** Reads files of points as people keep them. Knows nothing of Neo4j. */
@NullMarked
package hopspanner.cli.input;

import org.jspecify.annotations.NullMarked;
