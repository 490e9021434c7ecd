/**
 * Goals, results, failures and help come in, and text for a terminal goes out. {@link
 * org.inkhorn.render.text.TextStyle} says what the screen can show. Start at {@link
 * org.inkhorn.render.text.GoalText}.
 */
@NullMarked
package org.inkhorn.render.text;

import org.jspecify.annotations.NullMarked;
