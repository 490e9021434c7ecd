/**
 * Spacer as a technique. A job comes in, and Spacer's answer goes out as a proof or a derivation
 * that the kernel can check. Start at {@link org.inkhorn.search.spacer.SpacerSearch}.
 */
@NullMarked
package org.inkhorn.search.spacer;

import org.jspecify.annotations.NullMarked;
