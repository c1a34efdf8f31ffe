/**
 * Hop spanners for Java programs, with no Neo4j on the class path. This package is the only public
 * Java API of the jar, and stays compatible between releases.
 *
 * <p>Describe who hears whom as a {@link hopspanner.api.Network}, and pass that to {@link
 * hopspanner.api.HopSpanner#of(Network)}. A node is its index in the caller's arrays. All types are
 * immutable, and may be shared between threads. A long call stops with a {@link
 * java.util.concurrent.CancellationException} when its thread is interrupted, and the thread stays
 * interrupted.
 */
@NullMarked
package hopspanner.api;

import org.jspecify.annotations.NullMarked;
