/** The strategy of Unno and Torii. */
@NullMarked
package org.inkhorn.search.paper;

import org.jspecify.annotations.NullMarked;
