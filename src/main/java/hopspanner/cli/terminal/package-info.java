/**
 * What the commands need of the process around them: its terminal, locale, exit and output files.
 */
@NullMarked
package hopspanner.cli.terminal;

import org.jspecify.annotations.NullMarked;
