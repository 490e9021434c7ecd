package org.inkhorn.server.lsp.protocol;

import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** What the server may send: the protocol's own messages, and how far a text is checked. */
public interface EditorClient extends LanguageClient {
  /** The parameters of {@code inkhorn/checked}. */
  record CheckedPart(
      VersionedTextDocumentIdentifier textDocument,
      Position upTo,
      boolean done,
      @Nullable RunningSearch running) {}

  /** A search that is under way, and its latest news. */
  record RunningSearch(Range range, String message) {}

  @JsonNotification("inkhorn/checked")
  void checked(CheckedPart part);
}
