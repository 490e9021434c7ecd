@NullMarked
package org.inkhorn.frontend.ocaml.parse;

import org.jspecify.annotations.NullMarked;
