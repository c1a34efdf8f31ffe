/** Runs the engine for a command, and turns the results into reports, tables and maps. */
@NullMarked
package hopspanner.cli.report;

import org.jspecify.annotations.NullMarked;
