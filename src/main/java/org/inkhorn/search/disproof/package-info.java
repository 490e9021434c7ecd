/**
 * Refutes claims by theorems. A claim that concludes atoms, or has open values, comes in, and terms
 * at which it fails go out, with the proofs that the kernel asks for. Start at {@link
 * org.inkhorn.search.disproof.Disprover}.
 */
@NullMarked
package org.inkhorn.search.disproof;

import org.jspecify.annotations.NullMarked;
