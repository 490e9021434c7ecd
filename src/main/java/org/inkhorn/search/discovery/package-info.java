/**
 * Lemma discovery. A job comes in, lemmas are conjectured from tests and given to the induction
 * prover in turn with the goal, and a proof with its lemmas goes out. Start at {@link
 * org.inkhorn.search.discovery.LemmaDiscovery}.
 */
@NullMarked
package org.inkhorn.search.discovery;

import org.jspecify.annotations.NullMarked;
