package org.inkhorn.server.lsp;

import static org.inkhorn.server.lsp.protocol.ProtocolErrors.required;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.WorkspaceFoldersChangeEvent;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.inkhorn.server.lsp.protocol.FileUris;
import org.inkhorn.server.names.Names;

/** The folders that the editor has open. Their scripts count for references and renaming. */
final class WorkspaceFolders {
  private final Set<Path> folders = new LinkedHashSet<>();
  private final Names names;

  WorkspaceFolders(List<String> uris, Names names) {
    this.names = names;
    uris.forEach(uri -> FileUris.path(uri).ifPresent(folders::add));
    names.searchIn(List.copyOf(folders));
  }

  /** The first folder, or else the one that the server was started in. */
  Path home() {
    return folders.stream().findFirst().orElse(Path.of("").toAbsolutePath());
  }

  @JsonNotification("workspace/didChangeWorkspaceFolders")
  void didChange(DidChangeWorkspaceFoldersParams parameters) {
    WorkspaceFoldersChangeEvent event = required(parameters.getEvent(), "event");
    for (WorkspaceFolder folder : required(event.getRemoved(), "removed")) {
      FileUris.path(required(folder.getUri(), "uri")).ifPresent(folders::remove);
    }
    for (WorkspaceFolder folder : required(event.getAdded(), "added")) {
      FileUris.path(required(folder.getUri(), "uri")).ifPresent(folders::add);
    }
    names.searchIn(List.copyOf(folders));
  }
}
