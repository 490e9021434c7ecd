@NullMarked
package org.inkhorn.frontend.c.parse;

import org.jspecify.annotations.NullMarked;
