/** What every long computation needs: progress, cancellation, memory accounting and threads. */
@NullMarked
package hopspanner.work;

import org.jspecify.annotations.NullMarked;
