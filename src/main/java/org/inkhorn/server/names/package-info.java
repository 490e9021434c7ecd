/**
 * A document and an offset come in, and plain records about names go out: hover, definition,
 * references, rename, outline and completion. Start at {@link org.inkhorn.server.names.Names}. The
 * answers come from an index of the text, and use the checker's states only where they are ready.
 */
@NullMarked
package org.inkhorn.server.names;

import org.jspecify.annotations.NullMarked;
