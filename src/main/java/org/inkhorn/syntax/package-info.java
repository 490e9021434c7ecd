/**
 * The {@code .ih} language, in three stages. {@code parse} turns text into commands and
 * expressions, {@code elaborate} gives them their meaning in the logic, and {@code print} writes
 * that meaning as text again. The last two look names up in {@code scope}, and {@code clausal} puts
 * claims with connectives in clausal form.
 */
@NullMarked
package org.inkhorn.syntax;

import org.jspecify.annotations.NullMarked;
