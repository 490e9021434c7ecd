@NullMarked
package org.inkhorn.frontend.c.lower;

import org.jspecify.annotations.NullMarked;
