/**
 * Replies, states and reports come in, and strings go out; nothing here prints. Start at {@code
 * reply}, which shows each reply of the shell by means of {@code text}, {@code json} and {@code
 * picture}.
 */
@NullMarked
package org.inkhorn.render;

import org.jspecify.annotations.NullMarked;
