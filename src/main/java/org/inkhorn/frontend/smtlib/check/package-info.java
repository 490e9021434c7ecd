/**
 * Holds a verdict against the text of the file. A proof or a refutation of the clauses comes in,
 * and a sentence goes out if the interpreter finds that the text disagrees. Start at {@code
 * HornTextCheck} or {@code ConjectureCheck}. Only this package knows both the logic and the
 * interpreter, and {@code TextValues} leads from one to the other.
 */
@NullMarked
package org.inkhorn.frontend.smtlib.check;

import org.jspecify.annotations.NullMarked;
