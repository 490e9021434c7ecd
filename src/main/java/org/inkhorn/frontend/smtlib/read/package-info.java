@NullMarked
package org.inkhorn.frontend.smtlib.read;

import org.jspecify.annotations.NullMarked;
