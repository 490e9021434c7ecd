/**
 * A text as an editor holds it: its spans, its edits, its commands as they are split off, and the
 * messages that stand on it. Start at {@link org.inkhorn.server.document.text.DocumentText}.
 */
@NullMarked
package org.inkhorn.server.document.text;

import org.jspecify.annotations.NullMarked;
