@NullMarked
package org.inkhorn.syntax.elaborate;

import org.jspecify.annotations.NullMarked;
