/** Pictures of a spanner: SVG, an HTML page and GeoJSON. */
@NullMarked
package hopspanner.render;

import org.jspecify.annotations.NullMarked;
