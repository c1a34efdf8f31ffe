/** Checks a spanner, and finds paths through it. */
@NullMarked
package hopspanner.analysis;

import org.jspecify.annotations.NullMarked;
