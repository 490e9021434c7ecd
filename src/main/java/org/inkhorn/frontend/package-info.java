/** Each subpackage turns a file of one language into a {@link org.inkhorn.frontend.Problem}. */
@NullMarked
package org.inkhorn.frontend;

import org.jspecify.annotations.NullMarked;
