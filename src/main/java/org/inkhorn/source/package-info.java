@NullMarked
package org.inkhorn.source;

import org.jspecify.annotations.NullMarked;
