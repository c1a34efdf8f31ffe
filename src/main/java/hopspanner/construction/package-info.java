/** One class per algorithm, their shared steps, and the table that lists them. */
@NullMarked
package hopspanner.construction;

import org.jspecify.annotations.NullMarked;
