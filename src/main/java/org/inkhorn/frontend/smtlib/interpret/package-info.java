/**
 * An interpreter of SMT-LIB and TIP text, against which the translation is checked. It shares
 * nothing with the translation but the reader of S-expressions, so that a fault in one is not also
 * in the other. Start at {@link org.inkhorn.frontend.smtlib.interpret.Evaluation}.
 */
@NullMarked
package org.inkhorn.frontend.smtlib.interpret;

import org.jspecify.annotations.NullMarked;
