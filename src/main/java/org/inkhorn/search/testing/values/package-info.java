/**
 * Values for tests. A sort and a size come in, and a random value goes out; or a value comes in,
 * and simpler ones go out. Start at {@link org.inkhorn.search.testing.values.ValueGenerator}.
 */
@NullMarked
package org.inkhorn.search.testing.values;

import org.jspecify.annotations.NullMarked;
