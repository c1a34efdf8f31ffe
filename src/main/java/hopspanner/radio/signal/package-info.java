/** The physics and statistics of signal strength: diffraction, and what a survey teaches. */
@NullMarked
package hopspanner.radio.signal;

import org.jspecify.annotations.NullMarked;
