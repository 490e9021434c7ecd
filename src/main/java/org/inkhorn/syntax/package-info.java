/**
 * The {@code .ih} language, in three stages. {@code parse} turns text into commands and
 * expressions, {@code elaborate} gives them their meaning in the logic, and {@code print} writes
 * that meaning as text again.
 */
@NullMarked
package org.inkhorn.syntax;

import org.jspecify.annotations.NullMarked;
