package org.inkhorn.server.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The server's answers to bytes, which need not be what a client library would send. */
class LspLifecycleTest {
  private static final String START = json("{id: 0, method: initialize, params: {}}");
  private static final String SHUTDOWN = json("{id: last, method: shutdown}");
  private static final String EXIT = json("{method: exit}");

  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  private static String framed(String body) {
    return "Content-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n" + body;
  }

  private static String json(String lenient) {
    JsonObject message = JsonParser.parseString(lenient).getAsJsonObject();
    message.addProperty("jsonrpc", "2.0");
    return framed(message.toString());
  }

  private int serve(String... input) {
    byte[] bytes = String.join("", input).getBytes(UTF_8);
    return new LspServer(new ByteArrayInputStream(bytes), out, folder).run();
  }

  /** Each response's id, with its error code or `ok`. */
  private List<String> responses() {
    return Stream.of(out.toString(UTF_8).split("Content-Length: \\d+\r\n\r\n", -1))
        .skip(1)
        .map(body -> JsonParser.parseString(body).getAsJsonObject())
        .filter(message -> !message.has("method"))
        .map(
            message ->
                message.get("id").toString().replace("\"", "")
                    + " "
                    + (message.has("result") ? "ok" : message.getAsJsonObject("error").get("code")))
        .toList();
  }

  @Test
  void theExitCodeSaysWhetherShutdownCameFirst() {
    assertThat(serve(START, SHUTDOWN, EXIT)).isZero();
    assertThat(serve(START, SHUTDOWN)).isZero();
    assertThat(serve(START, EXIT)).isOne();
    assertThat(serve(START, "Content-Length: 90\r\n\r\n{")).isOne();
    assertThat(serve()).isOne();
  }

  @Test
  void requestsAreRefusedBeforeInitializeAndAfterShutdown() {
    String hover = json("{id: 1, method: 'textDocument/hover', params: {}}");
    assertThat(serve(hover, START, START, SHUTDOWN, hover, EXIT)).isZero();
    assertThat(responses()).containsExactly("1 -32002", "0 ok", "0 -32600", "last ok", "1 -32600");
  }

  @Test
  void eachBadMessageGetsItsErrorAndTheServerGoesOn() {
    String place = "textDocument: {uri: 'untitled:1'}, position: ";
    String command = "method: 'workspace/executeCommand', params: {command: ";
    int code =
        serve(
            json("{id: 0, method: initialize, params: {capabilities: {workspace: [], window: 3}}}"),
            json(
                "{method: 'textDocument/didOpen', params: {textDocument: {uri: 'untitled:1', text: ''}}}"),
            framed("{\"id\": 1, "),
            framed(""),
            framed("[1]"),
            "Content-Type: none\r\n\r\n{}",
            json("{id: 2}"),
            json("{id: [], method: shutdown}"),
            json("{id: 3, method: 'textDocument/formatting', params: {}}"),
            json("{id: 4, method: 'textDocument/didClose', params: {}}"),
            json("{id: 5, method: 'textDocument/hover'}"),
            json("{id: 6, method: 'textDocument/hover', params: {textDocument: 3}}"),
            json("{id: 7, method: 'textDocument/hover', params: {textDocument: {uri: other}}}"),
            json("{id: 8, method: 'inkhorn/goals', params: {" + place + "null}}"),
            json("{id: 9, method: 'inkhorn/goals', params: {" + place + "{line: -1}}}"),
            json("{id: 10, method: 'inkhorn/goals', params: {" + place + "{}, view: odd}}"),
            json("{id: 11, " + command + "'inkhorn.odd'}}"),
            json("{id: 12, " + command + "'inkhorn.apply', arguments: [[]]}}"),
            json("{id: 13, " + command + "'inkhorn.mark', arguments: ['untitled:1']}}"),
            json("{method: 'textDocument/didChange', params: {textDocument: {uri: other}}}"),
            json("{method: 'textDocument/didOpen', params: 1}"),
            json("{method: '$/cancelRequest', params: {id: 77}}"),
            json("{method: unheard}"),
            json("{id: 78, result: 1}"),
            SHUTDOWN.replace("Content-Length", "content-length"),
            EXIT);
    assertThat(code).isZero();
    assertThat(String.join(", ", responses()))
        .isEqualTo(
            "0 ok, null -32700, null -32700, null -32600, null -32700, 2 -32600, null -32600,"
                + " 3 -32601, 4 -32601, 5 -32602, 6 -32602, 7 -32602, 8 -32602, 9 -32602,"
                + " 10 -32602, 11 -32602, 12 -32602, 13 -32803, last ok");
    assertThat(out.toString(UTF_8))
        .contains("textDocument/didChange: other is not open")
        .doesNotContain("Exception");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theServerEndsWithItsEditorThoughThePipeStaysOpen() throws Exception {
    Process editor = new ProcessBuilder("cat").start();
    Pipe in = Pipe.open();
    Pipe answers = Pipe.open();
    try (Pipe.SinkChannel sink = in.sink()) {
      LspServer server =
          new LspServer(
              Channels.newInputStream(in.source()),
              Channels.newOutputStream(answers.sink()),
              folder);
      CompletableFuture<Integer> code = CompletableFuture.supplyAsync(server::run);
      String start = json("{id: 0, method: initialize, params: {processId: " + editor.pid() + "}}");
      sink.write(ByteBuffer.wrap(start.getBytes(UTF_8)));
      answers.source().read(ByteBuffer.allocate(1));
      assertThat(code).isNotDone();
      editor.destroy();
      assertThat(TestEditor.await(code)).isOne();
    } finally {
      editor.destroy();
    }
  }
}
