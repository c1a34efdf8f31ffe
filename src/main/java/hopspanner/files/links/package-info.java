/** Finds measured links in the rows of any file, by testing which fields hold the ids of nodes. */
@NullMarked
package hopspanner.files.links;

import org.jspecify.annotations.NullMarked;
