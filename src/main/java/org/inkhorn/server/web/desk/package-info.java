/**
 * The texts that the page edits: files beneath the served folder, examples and exercises. Edits
 * come in, and go out to the engine, to drafts on disk and, when saved, to files. Start at {@link
 * org.inkhorn.server.web.desk.Desk}.
 */
@NullMarked
package org.inkhorn.server.web.desk;

import org.jspecify.annotations.NullMarked;
