/**
 * A reply of the shell comes in, and its text or JSON goes out. Start at {@link
 * org.inkhorn.render.reply.ReplyText}, which has one method for each kind of reply.
 */
@NullMarked
package org.inkhorn.render.reply;

import org.jspecify.annotations.NullMarked;
