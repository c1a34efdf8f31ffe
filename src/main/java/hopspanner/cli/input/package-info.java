/** The flags that name files and keys, and the network that is read from those files. */
@NullMarked
package hopspanner.cli.input;

import org.jspecify.annotations.NullMarked;
