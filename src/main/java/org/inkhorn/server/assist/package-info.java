/**
 * What an editor shows and offers at a position. A snapshot of a document comes in, and plain
 * records and text edits go out, the same for the language server and for the page. Start at {@link
 * org.inkhorn.server.assist.CursorView} for what is shown, at {@link
 * org.inkhorn.server.assist.Actions} for what is offered, and at {@link
 * org.inkhorn.server.assist.Assistant} for whatever needs a solver.
 */
@NullMarked
package org.inkhorn.server.assist;

import org.jspecify.annotations.NullMarked;
