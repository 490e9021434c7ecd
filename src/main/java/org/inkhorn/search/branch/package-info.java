/**
 * A goal as the induction prover sees it: equations solved, functions shared, and the steps that
 * led there.
 */
@NullMarked
package org.inkhorn.search.branch;

import org.jspecify.annotations.NullMarked;
