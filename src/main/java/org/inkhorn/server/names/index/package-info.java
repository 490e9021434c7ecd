/**
 * The text of a script comes in, and what each name in it refers to goes out, as a {@link
 * org.inkhorn.server.names.index.FileIndex}. The rules of scope are the elaborator's, but no type
 * is inferred and no step is taken, so an index is quick to make and outlasts any error in the
 * text. What only a goal can decide is marked as uncertain. Start at {@link
 * org.inkhorn.server.names.index.ScriptIndexer}.
 */
@NullMarked
package org.inkhorn.server.names.index;

import org.jspecify.annotations.NullMarked;
