@NullMarked
package org.inkhorn.tactic.builtin;

import org.jspecify.annotations.NullMarked;
