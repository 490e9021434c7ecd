/** The only package that talks to Z3. */
@NullMarked
package org.inkhorn.smt;

import org.jspecify.annotations.NullMarked;
