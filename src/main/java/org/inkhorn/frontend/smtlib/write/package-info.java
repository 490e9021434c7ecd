@NullMarked
package org.inkhorn.frontend.smtlib.write;

import org.jspecify.annotations.NullMarked;
