/** Coordinate systems, and the conversion from a file's system to a deployment's. */
@NullMarked
package hopspanner.files.crs;

import org.jspecify.annotations.NullMarked;
