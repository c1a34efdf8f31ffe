/** Questions about a deployment or its spanner, answered on arrays. */
@NullMarked
package hopspanner.analysis;

import org.jspecify.annotations.NullMarked;
