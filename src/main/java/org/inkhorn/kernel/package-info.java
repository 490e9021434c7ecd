/** Judgments, rules, theorems and refutations. docs/logic.md argues why each rule is sound. */
@NullMarked
package org.inkhorn.kernel;

import org.jspecify.annotations.NullMarked;
