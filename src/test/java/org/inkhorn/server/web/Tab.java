package org.inkhorn.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Speaks to a server as the page does, over a plain socket, so that any header can be sent. */
public final class Tab {
  /** An answer: its status, its header lines and its body. */
  public record Answer(int status, String headers, String body) {
    public JsonObject json() {
      return JsonParser.parseString(body).getAsJsonObject();
    }

    public String string(String field) {
      return json().get(field).getAsString();
    }

    public boolean is(String field) {
      return json().get(field).getAsBoolean();
    }

    public Answer ok() {
      assertThat(status).as(body).isEqualTo(200);
      return this;
    }

    Answer refused(int expected, String code) {
      assertThat(status + " " + json().get("code"))
          .as(body)
          .isEqualTo(expected + " \"" + code + "\"");
      return this;
    }
  }

  final int port;
  final String token;
  private String path = "";
  private long version;

  /** For the address that a server gave. */
  public Tab(String address) {
    URI uri = URI.create(address);
    port = uri.getPort();
    token = uri.getQuery().substring("token=".length());
  }

  String host() {
    return "Host: 127.0.0.1:" + port;
  }

  String cookie() {
    return "Cookie: inkhorn-" + port + "=" + token;
  }

  Answer get(String target) {
    return send("GET " + target, "", host(), cookie());
  }

  Answer post(String name, String body) {
    return send("POST /api/" + name, body, host(), cookie(), "Content-Type: application/json");
  }

  Answer send(String request, String body, String... headers) {
    List<String> lines = new ArrayList<>(List.of(request + " HTTP/1.1", "Connection: close"));
    lines.addAll(List.of(headers));
    lines.add("Content-Length: " + body.getBytes(UTF_8).length);
    return sendRaw((String.join("\r\n", lines) + "\r\n\r\n" + body).getBytes(UTF_8));
  }

  @SuppressWarnings("AddressSelection") // A literal has one address.
  Answer sendRaw(byte[] request) {
    try (Socket socket = new Socket("127.0.0.1", port)) {
      socket.setSoTimeout(60_000);
      socket.getOutputStream().write(request);
      String[] parts =
          new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
      return new Answer(Integer.parseInt(parts[0].substring(9, 12)), parts[0], parts[1]);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** A call about the open text, with more fields as names and values in turn. */
  public Answer call(String name, Object... more) {
    Map<Object, Object> fields = new HashMap<>(Map.of("path", path, "version", version));
    for (int i = 0; i < more.length; i += 2) {
      fields.put(more[i], more[i + 1]);
    }
    Answer answer = post(name, new Gson().toJson(fields));
    if (answer.status() == 200 && List.of("open", "edit", "revert").contains(name)) {
      version = answer.json().get("version").getAsLong();
    }
    return answer;
  }

  public Answer open(String name) {
    path = name;
    return call("open");
  }

  Answer create(String name, String text) {
    path = name;
    call("open", "create", true).ok();
    return edit(text).ok();
  }

  public Answer edit(String text) {
    return call("edit", "text", text);
  }

  /** Polls until an answer is as wanted. */
  Answer until(Predicate<Answer> wanted) {
    long end = System.nanoTime() + 60_000_000_000L;
    for (long seen = 0; ; ) {
      Answer answer = call("poll", "seen", seen).ok();
      if (wanted.test(answer)) {
        return answer;
      }
      assertThat(System.nanoTime() - end).as(answer.body()).isNegative();
      seen = answer.json().get("stamp").getAsLong();
    }
  }

  public Answer checked() {
    return until(answer -> answer.is("done"));
  }

  /** The errors of the text, once it is checked. */
  List<String> errors() {
    return checked().json().getAsJsonArray("diagnostics").asList().stream()
        .map(element -> element.getAsJsonObject())
        .filter(remark -> remark.get("kind").getAsString().equals("error"))
        .map(remark -> remark.get("message").getAsString())
        .toList();
  }
}
