/** The Neo4j that a command starts in its own process, or connects to. */
@NullMarked
package hopspanner.cli.database;

import org.jspecify.annotations.NullMarked;
