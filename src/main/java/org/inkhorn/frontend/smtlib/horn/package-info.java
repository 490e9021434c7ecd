@NullMarked
package org.inkhorn.frontend.smtlib.horn;

import org.jspecify.annotations.NullMarked;
