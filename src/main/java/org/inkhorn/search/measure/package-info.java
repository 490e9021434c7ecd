/**
 * Proves goals that conclude atoms and have no premise to induct on, by induction on a measure. A
 * job comes in, and a finding goes out. Start at {@link
 * org.inkhorn.search.measure.TotalCorrectness}.
 */
@NullMarked
package org.inkhorn.search.measure;

import org.jspecify.annotations.NullMarked;
