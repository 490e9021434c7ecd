/**
 * Data structures that know nothing of logic: a list and a map that never change and share their
 * older entries, and the components of a graph. The kernel keeps its judgments in {@link Chunked}
 * and {@link NameMap}, so a step costs little however long the proof is. They are trusted, like the
 * rest of {@code logic}.
 */
@NullMarked
package org.inkhorn.logic.collections;

import org.jspecify.annotations.NullMarked;
