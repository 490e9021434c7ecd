/**
 * The prover that thinks in functions: it evaluates, rewrites, splits, and generalises what is
 * stuck.
 */
@NullMarked
package org.inkhorn.search.induction;

import org.jspecify.annotations.NullMarked;
