@NullMarked
package org.inkhorn.tutorial;

import org.jspecify.annotations.NullMarked;
