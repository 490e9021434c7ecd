package org.inkhorn.server.lsp;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.ApplyWorkspaceEditResponse;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.inkhorn.runtime.Threads;
import org.inkhorn.server.lsp.protocol.EditorClient;

/** An editor made of LSP4J's client, with a server of its own at the other end of two pipes. */
final class TestEditor implements EditorClient, AutoCloseable {
  static final String MODERN =
      """
      {workspace: {applyEdit: true, workspaceEdit: {documentChanges: true},
                   didChangeWatchedFiles: {dynamicRegistration: true}},
       window: {workDoneProgress: true},
       textDocument: {hover: {contentFormat: [markdown]}, rename: {prepareSupport: true},
                      documentSymbol: {hierarchicalDocumentSymbolSupport: true},
                      codeAction: {codeActionLiteralSupport: {}, dataSupport: true,
                                   resolveSupport: {properties: [edit]}}}}
      """;

  /** The protocol's requests, and the one of our own. */
  public interface Server extends LanguageServer {
    @JsonRequest("inkhorn/goals")
    CompletableFuture<JsonObject> goals(TextDocumentPositionParams place);
  }

  private static final int SECONDS_TO_WAIT = 90;

  private final ExecutorService threads = Executors.newCachedThreadPool(Threads::deep);
  private final List<Object> heard = new ArrayList<>();
  private final Map<String, String> texts = new HashMap<>();
  private final Map<String, Integer> versions = new HashMap<>();
  private final Pipe toServer = Pipe.open();
  private final Pipe toClient = Pipe.open();
  private final CompletableFuture<Integer> exitCode;

  final Server server;
  final TextDocumentService documents;
  final ServerCapabilities offered;

  TestEditor(Path folder, String capabilities) throws Exception {
    this(folder, capabilities, "checkedNotifications: true");
  }

  TestEditor(Path folder, String capabilities, String options) throws Exception {
    LspServer lsp =
        new LspServer(
            Channels.newInputStream(toServer.source()),
            Channels.newOutputStream(toClient.sink()),
            folder.resolve(".state"));
    exitCode = CompletableFuture.supplyAsync(lsp::run, threads);
    Launcher<Server> launcher =
        new Launcher.Builder<Server>()
            .setLocalService(this)
            .setRemoteInterface(Server.class)
            .setInput(Channels.newInputStream(toClient.source()))
            .setOutput(Channels.newOutputStream(toServer.sink()))
            .setExecutorService(threads)
            .create();
    var unused = launcher.startListening();
    Endpoint endpoint = launcher.getRemoteEndpoint();
    server = launcher.getRemoteProxy();
    documents = server.getTextDocumentService();
    Object parameters =
        JsonParser.parseString(
            "{rootUri: '%s', initializationOptions: {%s}, capabilities: %s}"
                .formatted(folder.toUri(), options, capabilities));
    offered =
        ((InitializeResult) await(endpoint.request("initialize", parameters))).getCapabilities();
    server.initialized(new InitializedParams());
  }

  static <T> T await(CompletableFuture<T> answer) throws Exception {
    return answer.get(SECONDS_TO_WAIT, TimeUnit.SECONDS);
  }

  void open(String uri, String text) {
    texts.put(uri, text);
    versions.put(uri, 1);
    documents.didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "", 1, text)));
  }

  String text(String uri) {
    return texts.get(uri);
  }

  /** Where the first such text starts, in UTF-16, in a document whose lines end with LF. */
  Position at(String uri, String text) {
    String before = text(uri).substring(0, text(uri).indexOf(text));
    return new Position(
        before.split("\n", -1).length - 1, before.length() - before.lastIndexOf('\n') - 1);
  }

  Range range(String uri, String text) {
    Position start = at(uri, text);
    return new Range(start, new Position(start.getLine(), start.getCharacter() + text.length()));
  }

  void replace(String uri, String old, String fresh) {
    edit(uri, List.of(new TextEdit(range(uri, old), fresh)));
  }

  /** Makes edits of one text, and sends them as an editor would: the last first. */
  void edit(String uri, List<TextEdit> edits) {
    List<TextDocumentContentChangeEvent> changes = new ArrayList<>();
    for (TextEdit edit : lastFirst(edits)) {
      changes.add(new TextDocumentContentChangeEvent(edit.getRange(), edit.getNewText()));
    }
    texts.put(uri, edited(text(uri), edits));
    send(uri, changes.toArray(TextDocumentContentChangeEvent[]::new));
  }

  void send(String uri, TextDocumentContentChangeEvent... changes) {
    documents.didChange(
        new DidChangeTextDocumentParams(
            new VersionedTextDocumentIdentifier(uri, versions.merge(uri, 1, Integer::sum)),
            List.of(changes)));
  }

  static String edited(String text, List<TextEdit> edits) {
    StringBuilder result = new StringBuilder(text);
    for (TextEdit edit : lastFirst(edits)) {
      Range range = edit.getRange();
      result.replace(
          offset(text, range.getStart()), offset(text, range.getEnd()), edit.getNewText());
    }
    return result.toString();
  }

  private static List<TextEdit> lastFirst(List<TextEdit> edits) {
    List<TextEdit> sorted = new ArrayList<>(edits);
    sorted.sort(
        Comparator.comparing((TextEdit edit) -> edit.getRange().getStart().getLine())
            .thenComparing(edit -> edit.getRange().getStart().getCharacter()));
    Collections.reverse(sorted);
    return sorted;
  }

  private static int offset(String text, Position position) {
    int start = 0;
    for (int line = 0; line < position.getLine(); line++) {
      start = text.indexOf('\n', start) + 1;
    }
    return start + position.getCharacter();
  }

  static Map<String, List<TextEdit>> byUri(WorkspaceEdit edit) {
    if (edit.getDocumentChanges() == null) {
      return edit.getChanges();
    }
    Map<String, List<TextEdit>> edits = new HashMap<>();
    edit.getDocumentChanges().stream()
        .map(Either::getLeft)
        .forEach(
            file ->
                edits.put(
                    file.getTextDocument().getUri(),
                    file.getEdits().stream().map(Either::getLeft).toList()));
    return edits;
  }

  Hover hover(String uri, Position position) throws Exception {
    return await(documents.hover(new HoverParams(new TextDocumentIdentifier(uri), position)));
  }

  JsonObject goals(String uri, Position position) throws Exception {
    var place = new TextDocumentPositionParams(new TextDocumentIdentifier(uri), position);
    return await(server.goals(place));
  }

  List<Either<Command, CodeAction>> actions(String uri, Position position) throws Exception {
    return await(
        documents.codeAction(
            new CodeActionParams(
                new TextDocumentIdentifier(uri),
                new Range(position, position),
                new CodeActionContext(List.of()))));
  }

  Either<Command, CodeAction> action(String uri, Position position, String title) throws Exception {
    List<Either<Command, CodeAction>> actions = actions(uri, position);
    return actions.stream()
        .filter(action -> action.map(Command::getTitle, CodeAction::getTitle).contains(title))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + title + " in " + actions));
  }

  CompletableFuture<Object> execute(Command command) {
    return server
        .getWorkspaceService()
        .executeCommand(new ExecuteCommandParams(command.getCommand(), command.getArguments()));
  }

  /** The diagnostics once the latest version is checked to its end. */
  List<Diagnostic> diagnostics(String uri) throws InterruptedException {
    var latest = new VersionedTextDocumentIdentifier(uri, versions.get(uri));
    hear(CheckedPart.class, part -> part.done() && part.textDocument().equals(latest));
    return hear(
            PublishDiagnosticsParams.class,
            report ->
                report.getUri().equals(uri) && latest.getVersion().equals(report.getVersion()))
        .getDiagnostics();
  }

  /** Waits for such a message from the server, and gives the last. */
  synchronized <T> T hear(Class<T> type, Predicate<T> wanted) throws InterruptedException {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(SECONDS_TO_WAIT);
    while (System.nanoTime() < end) {
      List<T> found = heard(type).stream().filter(wanted).toList();
      if (!found.isEmpty()) {
        return found.get(found.size() - 1);
      }
      wait(100);
    }
    throw new AssertionError("no such " + type.getSimpleName() + " among " + heard);
  }

  synchronized <T> List<T> heard(Class<T> type) {
    return heard.stream().filter(type::isInstance).map(type::cast).toList();
  }

  synchronized void forget() {
    heard.clear();
  }

  private synchronized CompletableFuture<Void> note(Object message) {
    heard.add(message);
    notifyAll();
    return CompletableFuture.completedFuture(null);
  }

  private void take(Object message) {
    var unused = note(message);
  }

  @Override
  public void checked(CheckedPart part) {
    take(part);
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams report) {
    take(report);
  }

  @Override
  public void showMessage(MessageParams message) {
    take(message);
  }

  @Override
  public void logMessage(MessageParams message) {
    take(message);
  }

  @Override
  public void notifyProgress(ProgressParams progress) {
    take(progress);
  }

  @Override
  public void telemetryEvent(Object event) {
    take(event);
  }

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams asked) {
    return note(asked).thenApply(unused -> null);
  }

  @Override
  public CompletableFuture<Void> createProgress(WorkDoneProgressCreateParams token) {
    return note(token);
  }

  @Override
  public CompletableFuture<Void> registerCapability(RegistrationParams registrations) {
    return note(registrations);
  }

  @Override
  public CompletableFuture<ApplyWorkspaceEditResponse> applyEdit(ApplyWorkspaceEditParams edit) {
    return note(edit).thenApply(unused -> new ApplyWorkspaceEditResponse(true));
  }

  /** Ends as an editor should, and fails unless the server does too. */
  @Override
  public void close() throws IOException {
    try {
      server.shutdown().orTimeout(SECONDS_TO_WAIT, TimeUnit.SECONDS).join();
      server.exit();
      if (exitCode.orTimeout(SECONDS_TO_WAIT, TimeUnit.SECONDS).join() != 0) {
        throw new AssertionError("the server did not exit with 0");
      }
    } finally {
      toServer.sink().close();
      toClient.sink().close();
      threads.shutdown();
    }
  }
}
