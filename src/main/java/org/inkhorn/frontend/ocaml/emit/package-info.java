@NullMarked
package org.inkhorn.frontend.ocaml.emit;

import org.jspecify.annotations.NullMarked;
