package org.inkhorn.server.lsp;

import com.google.gson.JsonObject;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.JsonRpcException;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.inkhorn.runtime.Threads;
import org.inkhorn.server.lsp.protocol.ClientAbilities;
import org.inkhorn.server.lsp.protocol.EditorClient;
import org.inkhorn.server.lsp.protocol.MessageReader;
import org.inkhorn.server.lsp.protocol.MessageWriter;
import org.inkhorn.server.lsp.protocol.ProtocolErrors;
import org.jspecify.annotations.Nullable;

/**
 * {@code inkhorn lsp}: the connection and its life, from {@code initialize} to {@code exit}. What
 * comes between goes to the {@link LanguageServices}. docs/editors.md describes it.
 */
public final class LspServer {
  /** It is kept here because Java forgets the level of a logger that nobody holds. */
  private static final Logger LIBRARY_LOG = Logger.getLogger("org.eclipse.lsp4j");

  private final Map<String, JsonRpcMethod> methods = LanguageServices.methods();
  private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
  private final Path stateFolder;
  private final MessageWriter writer;
  private final MessageReader reader;
  private final EditorClient client;
  private @Nullable LanguageServices services;
  private volatile boolean shutDown;

  /** Parts of the standard library are written beneath the folder, for the editor to show. */
  public LspServer(InputStream in, OutputStream out, Path stateFolder) {
    this.stateFolder = stateFolder;
    // LSP4J logs stack traces. Whatever matters is answered, or goes to the client's log.
    LIBRARY_LOG.setLevel(Level.OFF);
    Map<String, JsonRpcMethod> known = new HashMap<>(methods);
    known.putAll(ServiceEndpoints.getSupportedMethods(EditorClient.class));
    MessageJsonHandler json = new MessageJsonHandler(known);
    writer = new MessageWriter(out, json, this::exit);
    RemoteEndpoint remote = new RemoteEndpoint(writer, new Lifecycle(), ProtocolErrors::describe);
    json.setMethodProvider(remote);
    remote.setJsonHandler(json);
    client = ServiceEndpoints.toServiceObject(remote, EditorClient.class);
    reader = new MessageReader(in, json, remote, writer, this::log);
  }

  /**
   * Serves until the client says {@code exit}, closes the stream or dies. The exit code is 0 if it
   * had asked for {@code shutdown}, and else 1.
   */
  public int run() {
    Threads.deep(this::read).start();
    int code = exitCode.join();
    closeServices();
    writer.close();
    return code;
  }

  private void read() {
    try {
      reader.readToEnd();
    } catch (JsonRpcException unreadable) {
      log("standard input cannot be read");
    } finally {
      exit();
    }
  }

  private void exit() {
    exitCode.complete(shutDown ? 0 : 1);
  }

  private synchronized void closeServices() {
    if (services != null) {
      services.close();
      services = null;
    }
  }

  private void log(String problem) {
    client.logMessage(new MessageParams(MessageType.Error, problem));
  }

  private synchronized CompletableFuture<?> answer(String method, @Nullable Object parameters) {
    if (shutDown || exitCode.isDone()) {
      throw ProtocolErrors.error(ResponseErrorCode.InvalidRequest, "the server has shut down");
    }
    if (method.equals("initialize")) {
      return CompletableFuture.completedFuture(initialize(parameters));
    }
    if (services == null) {
      throw ProtocolErrors.error(
          ResponseErrorCode.ServerNotInitialized, "`initialize` must come first");
    }
    if (method.equals("shutdown")) {
      shutDown = true;
      closeServices();
      return CompletableFuture.completedFuture(null);
    }
    if (!methods.containsKey(method) || methods.get(method).isNotification()) {
      throw ProtocolErrors.error(ResponseErrorCode.MethodNotFound, "there is no request " + method);
    }
    return services.endpoint().request(method, ProtocolErrors.required(parameters, "params"));
  }

  private InitializeResult initialize(@Nullable Object parameters) {
    if (services != null) {
      throw ProtocolErrors.error(
          ResponseErrorCode.InvalidRequest, "the server is initialized already");
    }
    if (!(parameters == null || parameters instanceof JsonObject)) {
      throw ProtocolErrors.invalid("the parameters of initialize are an object");
    }
    ClientAbilities abilities =
        new ClientAbilities(parameters instanceof JsonObject given ? given : new JsonObject());
    services = new LanguageServices(client, abilities, stateFolder);
    // A child of the editor may have inherited the pipe, which then outlives the editor.
    abilities
        .process()
        .ifPresent(
            editor -> {
              var unused = editor.onExit().thenRun(this::exit);
            });
    return new InitializeResult(
        services.capabilities(),
        new ServerInfo("inkhorn", LspServer.class.getPackage().getImplementationVersion()));
  }

  private synchronized void hear(String method, @Nullable Object parameters) {
    if (method.equals("exit")) {
      exit();
    } else if (services == null) {
      return;
    } else if (method.equals("initialized")) {
      services.watchFiles();
    } else if (methods.containsKey(method) && methods.get(method).isNotification()) {
      services.endpoint().notify(method, ProtocolErrors.required(parameters, "params"));
    }
  }

  /** Takes every message from the client, in order, on the thread that reads them. */
  private final class Lifecycle implements Endpoint {
    @Override
    public CompletableFuture<?> request(String method, @Nullable Object parameters) {
      try {
        return answer(method, parameters);
      } catch (RuntimeException | VirtualMachineError | LinkageError failure) {
        return CompletableFuture.failedFuture(failure);
      }
    }

    @Override
    public void notify(String method, @Nullable Object parameters) {
      try {
        hear(method, parameters);
      } catch (RuntimeException | VirtualMachineError | LinkageError failure) {
        log(method + ": " + ProtocolErrors.describe(failure).getMessage());
      }
    }
  }
}
