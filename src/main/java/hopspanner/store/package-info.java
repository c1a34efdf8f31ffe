/**
 * Access to Neo4j from inside the server. This package itself tells failures that a concurrent
 * transaction, a <i>rival</i>, caused from other failures.
 */
@NullMarked
package hopspanner.store;

import org.jspecify.annotations.NullMarked;
