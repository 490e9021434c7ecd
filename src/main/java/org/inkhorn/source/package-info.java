/**
 * What every reader needs before it knows its language. Bytes come in, and {@link
 * org.inkhorn.source.Sources} decodes them to a {@link org.inkhorn.source.Source}. A lexer gives
 * each token its range, a {@link org.inkhorn.source.Place}, and a parser walks the tokens with a
 * {@link org.inkhorn.source.TokenCursor}. It gives up on a command by throwing an {@link
 * org.inkhorn.source.InputError}, which reaches the user as a {@link
 * org.inkhorn.source.Diagnostic}.
 */
@NullMarked
package org.inkhorn.source;

import org.jspecify.annotations.NullMarked;
