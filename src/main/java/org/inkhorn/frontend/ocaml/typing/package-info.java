@NullMarked
package org.inkhorn.frontend.ocaml.typing;

import org.jspecify.annotations.NullMarked;
