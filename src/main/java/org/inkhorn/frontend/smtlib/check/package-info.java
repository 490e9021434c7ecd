@NullMarked
package org.inkhorn.frontend.smtlib.check;

import org.jspecify.annotations.NullMarked;
