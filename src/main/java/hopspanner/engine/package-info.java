/**
 * Each operation from a deployment to its result. Procedures and commands are thin callers of this
 * package.
 */
@NullMarked
package hopspanner.engine;

import org.jspecify.annotations.NullMarked;
