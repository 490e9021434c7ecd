@NullMarked
package org.inkhorn.frontend.ocaml.execute;

import org.jspecify.annotations.NullMarked;
