@NullMarked
package org.inkhorn.frontend.c.emit;

import org.jspecify.annotations.NullMarked;
