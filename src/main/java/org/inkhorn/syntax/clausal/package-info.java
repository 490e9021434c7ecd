/**
 * Puts a claim with atoms under connectives into clausal form. A sorted formula comes in, and
 * claims of the kernel's shape go out. It is trusted: they must hold exactly when the formula does.
 */
@NullMarked
package org.inkhorn.syntax.clausal;

import org.jspecify.annotations.NullMarked;
