/** Chooses gateways and new relays together, and gives every node its route. */
@NullMarked
package hopspanner.analysis.design;

import org.jspecify.annotations.NullMarked;
