/** Link lists, adjacency arrays and searches. */
@NullMarked
package hopspanner.graph;

import org.jspecify.annotations.NullMarked;
