/**
 * Proves goals that ask for the result of a call, or have no premise to induct on, along a measure.
 * A job comes in, and a finding goes out. Start at {@link
 * org.inkhorn.search.measure.TotalCorrectness}.
 */
@NullMarked
package org.inkhorn.search.measure;

import org.jspecify.annotations.NullMarked;
