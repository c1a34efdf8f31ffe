/** Reading nodes, writing relationships, and the record of a build. */
@NullMarked
package hopspanner.store;

import org.jspecify.annotations.NullMarked;
