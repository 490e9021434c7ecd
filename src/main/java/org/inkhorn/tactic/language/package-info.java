@NullMarked
package org.inkhorn.tactic.language;

import org.jspecify.annotations.NullMarked;
