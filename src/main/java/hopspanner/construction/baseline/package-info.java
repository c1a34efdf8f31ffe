/** Classical topologies, as baselines for the other algorithms. */
@NullMarked
package hopspanner.construction.baseline;

import org.jspecify.annotations.NullMarked;
