/**
 * Gives written declarations and terms their meaning. A command and a {@code Scope} come in, and a
 * {@code Declaration}, or a part of a step, goes out in the terms of the logic. Start at {@code
 * DeclarationReader}; {@code Elaborator} does the terms.
 */
@NullMarked
package org.inkhorn.syntax.elaborate;

import org.jspecify.annotations.NullMarked;
