/**
 * The language server. Messages of the Language Server Protocol come in on a stream, and become
 * calls on the documents, their names and the assistant. Only this package knows of URIs, lines and
 * columns. Start at {@link org.inkhorn.server.lsp.LspServer}.
 */
@NullMarked
package org.inkhorn.server.lsp;

import org.jspecify.annotations.NullMarked;
