/**
 * The mechanics of the Language Server Protocol, with no knowledge of proofs: framed messages and
 * their errors, what a client can do, URIs, positions and progress.
 */
@NullMarked
package org.inkhorn.server.lsp.protocol;

import org.jspecify.annotations.NullMarked;
