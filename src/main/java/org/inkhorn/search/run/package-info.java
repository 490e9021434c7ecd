/** Runs clauses as programs on ground values: for tests, samples and counterexamples. */
@NullMarked
package org.inkhorn.search.run;

import org.jspecify.annotations.NullMarked;
