/**
 * Random testing. Clauses come in, and are compiled and run as programs on ground values.
 * Counterexamples go out, and so do the samples and the guesses at functions that other techniques
 * use. Start at {@link org.inkhorn.search.testing.ClaimTester}, which is quick on functions, or at
 * {@link org.inkhorn.search.testing.ConjectureTester}, which takes any claim.
 */
@NullMarked
package org.inkhorn.search.testing;

import org.jspecify.annotations.NullMarked;
