/**
 * Checks the texts that are open in an editor. Edits come in, and immutable snapshots go out, with
 * the state around each command and all that is to be said about the text. Offsets count UTF-16
 * units of the text as the editor holds it. Start at {@link org.inkhorn.server.document.Documents}.
 */
@NullMarked
package org.inkhorn.server.document;

import org.jspecify.annotations.NullMarked;
