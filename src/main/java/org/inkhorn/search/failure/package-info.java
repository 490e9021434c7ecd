/**
 * Shows that atoms have no derivation. Atoms at known values come in. Out go a proof plan from
 * {@link org.inkhorn.search.failure.FiniteFailure}, invariants from {@link
 * org.inkhorn.search.failure.Tabling}, or a reason for people from {@link
 * org.inkhorn.search.failure.FailureAnalysis}.
 */
@NullMarked
package org.inkhorn.search.failure;

import org.jspecify.annotations.NullMarked;
