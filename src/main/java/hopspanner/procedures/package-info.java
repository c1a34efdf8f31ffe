/** The Cypher surface and its configuration. */
@NullMarked
package hopspanner.procedures;

import org.jspecify.annotations.NullMarked;
