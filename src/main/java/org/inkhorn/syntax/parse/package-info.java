@NullMarked
package org.inkhorn.syntax.parse;

import org.jspecify.annotations.NullMarked;
