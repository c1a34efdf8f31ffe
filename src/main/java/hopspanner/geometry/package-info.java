/** The plane and the sphere behind one interface: predicates, cells and the triangulation. */
@NullMarked
package hopspanner.geometry;

import org.jspecify.annotations.NullMarked;
