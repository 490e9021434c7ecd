@NullMarked
package org.inkhorn.syntax.print;

import org.jspecify.annotations.NullMarked;
