/**
 * An interpreter of SMT-LIB and TIP text, against which the translation is checked. S-expressions
 * come in, and a {@code TextValue} goes out, which may be unknown. It shares nothing with the
 * translation but S-expressions, so that a fault in one is not also in the other: what looks like a
 * copy of the reader is meant to be one. Start at {@link
 * org.inkhorn.frontend.smtlib.interpret.Evaluation}.
 */
@NullMarked
package org.inkhorn.frontend.smtlib.interpret;

import org.jspecify.annotations.NullMarked;
