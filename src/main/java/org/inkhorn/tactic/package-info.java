/** The table of tactics. They only choose steps: the kernel checks each one. */
@NullMarked
package org.inkhorn.tactic;

import org.jspecify.annotations.NullMarked;
