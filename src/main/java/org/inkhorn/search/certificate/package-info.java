/**
 * Turns invariants into a proof, whichever technique found them. A formula for each predicate comes
 * in, and lemmas with their steps go out. Start at {@link
 * org.inkhorn.search.certificate.InvariantProof}.
 */
@NullMarked
package org.inkhorn.search.certificate;

import org.jspecify.annotations.NullMarked;
