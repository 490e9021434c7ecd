@NullMarked
package org.inkhorn.runtime;

import org.jspecify.annotations.NullMarked;
