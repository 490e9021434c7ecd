/**
 * A proof as it is written. A snapshot and a position come in; which line works on which goal, and
 * the edits that add lines in the right place, go out. Start at {@link
 * org.inkhorn.server.assist.script.Cursor}.
 */
@NullMarked
package org.inkhorn.server.assist.script;

import org.jspecify.annotations.NullMarked;
