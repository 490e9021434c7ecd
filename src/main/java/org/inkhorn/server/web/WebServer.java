package org.inkhorn.server.web;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.inkhorn.server.document.Documents;
import org.inkhorn.server.document.files.ImportWatch;
import org.inkhorn.server.web.desk.Coursework;
import org.inkhorn.server.web.desk.Desk;
import org.inkhorn.server.web.desk.DiskWatch;
import org.inkhorn.server.web.desk.ServedFolder;
import org.inkhorn.server.web.http.LoopbackServer;
import org.inkhorn.shell.GoalView;
import org.inkhorn.source.InputError;
import org.inkhorn.tutorial.TutorialFolder;

/** The server of {@code inkhorn serve}. docs/serve.md says what it guards and what it keeps. */
public final class WebServer implements AutoCloseable {
  /** Tried first, so that a tab which is still open can find the next server. */
  private static final int USUAL_PORT = 4676;

  private final ServedFolder folder;
  private final LoopbackServer http;
  private final ImportWatch imports;
  private final Documents documents;
  private final QueryAnswers queries;
  private final ProofCalls proofs;

  /**
   * Starts to serve a folder, or a file's folder. Throws {@link InputError} if it cannot.
   *
   * @param port 0 for a free one; without any, the usual one if that is free
   */
  public WebServer(Path path, OptionalInt port, Path stateFolder, Consumer<String> warn) {
    folder = ServedFolder.at(path);
    TutorialFolder progress = progress(stateFolder, warn);
    http = listen(port);
    imports = new ImportWatch(folder.access());
    documents = new Documents(imports);
    imports.start(documents::changedOnDisk);
    queries = new QueryAnswers(documents.newEngine());
    Desk desk = new Desk(folder, documents, stateFolder);
    Coursework coursework =
        new Coursework(
            desk,
            progress,
            query -> queries.to(query, GoalView.AUTO).filter(it -> it.accepted()).isPresent());
    News news = new News();
    documents.listen(snapshot -> news.announce());
    proofs = new ProofCalls(desk, documents, queries);
    Map<String, LoopbackServer.Call> calls = new HashMap<>(proofs.table());
    calls.putAll(new TextCalls(desk, new DiskWatch(desk), coursework, news).table());
    http.start(calls);
  }

  private static TutorialFolder progress(Path stateFolder, Consumer<String> warn) {
    try {
      return TutorialFolder.at(stateFolder.resolve("tutorial"), warn);
    } catch (IOException failure) {
      throw new InputError(null, "the tutorial cannot keep its files: " + failure.getMessage());
    }
  }

  private static LoopbackServer listen(OptionalInt port) {
    try {
      return new LoopbackServer(port.orElse(USUAL_PORT));
    } catch (IOException failure) {
      if (port.isEmpty()) {
        return listen(OptionalInt.of(0));
      }
      throw new InputError(
          null,
          "cannot listen on port "
              + port.getAsInt()
              + " ("
              + failure.getMessage()
              + "); choose another, or `--port 0` for a free one");
    }
  }

  /** The address of the page, with the token that admits its holder. */
  public String address() {
    return http.address();
  }

  public Path root() {
    return folder.root();
  }

  InetSocketAddress socket() {
    return http.socket();
  }

  @Override
  public void close() {
    http.close();
    proofs.close();
    queries.close();
    imports.close();
    documents.close();
  }
}
