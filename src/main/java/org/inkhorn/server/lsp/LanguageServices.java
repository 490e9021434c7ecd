package org.inkhorn.server.lsp;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CodeLensOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SaveOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.inkhorn.server.assist.Assistant;
import org.inkhorn.server.document.Documents;
import org.inkhorn.server.document.files.ImportWatch;
import org.inkhorn.server.lsp.protocol.ClientAbilities;
import org.inkhorn.server.lsp.protocol.ColumnUnit;
import org.inkhorn.server.lsp.protocol.EditorClient;
import org.inkhorn.server.lsp.protocol.ProgressBars;
import org.inkhorn.server.lsp.protocol.RequestThreads;
import org.inkhorn.server.names.Names;
import org.inkhorn.workspace.interpreter.FileAccess;

/** Everything that serves one client once it has said what it can do, and what that offers it. */
final class LanguageServices implements AutoCloseable {
  private final ImportWatch imports = new ImportWatch(FileAccess.ANYWHERE);
  private final Documents documents = new Documents(imports);
  private final Assistant assistant = new Assistant();
  private final RequestThreads threads = new RequestThreads();
  private final EditorClient client;
  private final ClientAbilities abilities;
  private final CheckReports reports;
  private final EditorFiles files;
  private final LongWork longWork;
  private final Endpoint endpoint;

  LanguageServices(EditorClient client, ClientAbilities abilities, Path stateFolder) {
    this.client = client;
    this.abilities = abilities;
    ColumnUnit unit = abilities.columnUnit();
    Names names = new Names(documents);
    WorkspaceFolders folders = new WorkspaceFolders(abilities.folders(), names);
    ProgressBars bars = new ProgressBars(client, abilities);
    files = new EditorFiles(documents, unit, folders.home());
    reports = new CheckReports(client, abilities, bars);
    longWork = new LongWork(threads, bars);
    ActionEdits edits =
        new ActionEdits(files, assistant, longWork, new WorkspaceEdits(abilities), client);
    NameLocations locations =
        new NameLocations(documents, files, unit, stateFolder.resolve("library"));
    endpoint =
        ServiceEndpoints.toEndpoint(
            List.<Object>of(
                folders,
                bars,
                new TextSync(documents, files, reports, longWork, unit),
                new GoalRequests(files, names, threads, abilities),
                new NameRequests(files, names, locations, threads, abilities),
                new ActionRequests(files, edits, longWork, threads, abilities),
                new CommandRequests(files, assistant, edits, longWork, reports, client)));
    imports.start(documents::changedOnDisk);
    documents.listen(snapshot -> files.at(snapshot.path()).ifPresent(reports::changed));
  }

  /** The messages that {@link #endpoint} takes. They must be known before any message is read. */
  static Map<String, JsonRpcMethod> methods() {
    Map<String, JsonRpcMethod> methods = new HashMap<>();
    Stream.of(
            WorkspaceFolders.class,
            ProgressBars.class,
            TextSync.class,
            GoalRequests.class,
            NameRequests.class,
            ActionRequests.class,
            CommandRequests.class)
        .forEach(service -> methods.putAll(ServiceEndpoints.getSupportedMethods(service)));
    return methods;
  }

  Endpoint endpoint() {
    return endpoint;
  }

  ServerCapabilities capabilities() {
    ServerCapabilities offered = new ServerCapabilities();
    offered.setPositionEncoding(abilities.columnUnit().protocolName());
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Incremental);
    sync.setSave(new SaveOptions(false));
    offered.setTextDocumentSync(sync);
    offered.setHoverProvider(true);
    offered.setDefinitionProvider(true);
    offered.setReferencesProvider(true);
    offered.setDocumentHighlightProvider(true);
    offered.setDocumentSymbolProvider(true);
    offered.setCompletionProvider(new CompletionOptions(false, List.of()));
    offered.setCodeLensProvider(new CodeLensOptions(false));
    offered.setRenameProvider(
        abilities.preparesRenames()
            ? Either.forRight(new RenameOptions(true))
            : Either.forLeft(true));
    CodeActionOptions actions = new CodeActionOptions(ActionRequests.KINDS);
    actions.setResolveProvider(abilities.resolvesEdits());
    offered.setCodeActionProvider(
        abilities.takesActionLiterals() ? Either.forRight(actions) : Either.forLeft(true));
    offered.setExecuteCommandProvider(new ExecuteCommandOptions(ServerCommand.ids()));
    WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
    folders.setSupported(true);
    folders.setChangeNotifications(true);
    offered.setWorkspace(new WorkspaceServerCapabilities(folders));
    offered.setExperimental(Map.of("inkhorn", Map.of("goals", true, "checked", true)));
    return offered;
  }

  /** The editor tells of a change on disk sooner than {@link ImportWatch} finds it. */
  void watchFiles() {
    if (abilities.watchesFiles()) {
      var watchers =
          new DidChangeWatchedFilesRegistrationOptions(
              List.of(new FileSystemWatcher(Either.forLeft("**/*.{ih,ml,c,smt2,gz,steps}"))));
      var unused =
          client.registerCapability(
              new RegistrationParams(
                  List.of(
                      new Registration("imports", "workspace/didChangeWatchedFiles", watchers))));
    }
  }

  @Override
  public void close() {
    files.all().forEach(longWork::stop);
    imports.close();
    reports.close();
    threads.close();
    documents.close();
    assistant.close();
  }
}
