/**
 * Uses polymorphic lemmas and clauses with a monomorphic kernel. A goal comes in; the instances
 * that fit it go out, each with a theorem that the kernel has checked at its sorts. Not trusted.
 */
@NullMarked
package org.inkhorn.tactic.instance;

import org.jspecify.annotations.NullMarked;
