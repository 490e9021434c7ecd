package org.inkhorn.server.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import org.inkhorn.server.web.Tab.Answer;
import org.inkhorn.server.web.http.LoopbackServer;
import org.inkhorn.source.InputError;
import org.junit.jupiter.api.Test;

class HttpGuardsTest extends Serving {
  private static final String JSON = "Content-Type: application/json";
  private static final String LIBRARY = "/lib/webjars/codemirror__view/6.38.1/dist/index.js";

  @Test
  void itListensOnTheLoopbackAddressOnlyAndSaysWhenThePortIsBusy() {
    assertThat(server.socket().getAddress().getHostAddress()).isEqualTo("127.0.0.1");
    assertThat(server.address()).matches("http://127\\.0\\.0\\.1:\\d+/\\?token=[0-9a-f]{48}");
    assertThatThrownBy(() -> new WebServer(root, OptionalInt.of(tab.port), state, warning -> {}))
        .isInstanceOf(InputError.class)
        .hasMessageContainingAll("cannot listen on port " + tab.port, "--port 0");
  }

  @Test
  void everyRequestNeedsTheTokenOrItsCookie() {
    Tab other = new Tab(start(root).address());
    String almost = tab.token.substring(1);
    for (String request :
        List.of(
            "GET /",
            "HEAD /",
            "OPTIONS /api/files",
            "GET /page/index.html",
            "GET " + LIBRARY,
            "GET /nowhere",
            "POST /api/files")) {
      assertThat(
              List.of(
                  tab.send(request, "{}", tab.host(), JSON),
                  tab.send(request + "?token=", "{}", tab.host(), JSON),
                  tab.send(request + "?token=" + almost, "{}", tab.host(), JSON),
                  tab.send(request + "?token=" + other.token, "{}", tab.host(), JSON),
                  tab.send(request, "{}", tab.host(), JSON, other.cookie()),
                  tab.send(request, "{}", tab.host(), JSON, tab.cookie() + "0")))
          .allSatisfy(
              answer -> {
                assertThat(answer.status()).as(request).isEqualTo(403);
                assertThat(answer.headers() + answer.body()).doesNotContain(tab.token);
              });
    }
    assertThat(tab.send("GET /?token=" + tab.token, "", tab.host()).ok().headers())
        .containsIgnoringCase("Set-" + tab.cookie() + "; Path=/; HttpOnly; SameSite=Strict");
    tab.send("GET " + LIBRARY, "", tab.host(), tab.cookie().replace(": ", ": a=b; ")).ok();
  }

  @Test
  void hostAndOriginMustBeItsOwn() {
    String call = "POST /api/files?token=" + tab.token;
    for (String host :
        List.of("a.invalid:" + tab.port, "127.0.0.1", "127.0.0.1.a.invalid:" + tab.port, "")) {
      tab.send(call, "{}", "Host: " + host, JSON).refused(403, "forbidden");
    }
    tab.send(call, "{}", JSON).refused(403, "forbidden");
    tab.send(call, "{}", tab.host(), "Host: a.invalid", JSON).refused(403, "forbidden");
    String own = "http://127.0.0.1:" + tab.port;
    for (String origin : List.of("http://a.invalid", "null", own + "0", "http://127.0.0.1")) {
      tab.send(call, "{}", tab.host(), "Origin: " + origin, JSON).refused(403, "forbidden");
      assertThat(tab.send("GET /", "", tab.host(), tab.cookie(), "Origin: " + origin).status())
          .isEqualTo(403);
    }
    tab.send(call, "{}", tab.host(), "Origin: " + own, JSON).ok();
    tab.send(call, "{}", "Host: localhost:" + tab.port, JSON).ok();
  }

  @Test
  void thePageRunsOnlyItsOwnScripts() {
    Answer page = tab.get("/").ok();
    String nonce = page.headers().replaceFirst("(?s).*?'nonce-(\\w+)'.*", "$1");
    assertThat(page.headers())
        .contains("default-src 'none'", "frame-ancestors 'none'", "connect-src 'self'", "nosniff")
        .doesNotContain("unsafe-");
    assertThat(page.body()).contains("nonce=\"" + nonce + "\"").doesNotContain("{{nonce}}");
    assertThat(tab.get("/").headers()).doesNotContain(nonce);
  }

  @Test
  void noOtherResourceIsServed() {
    for (String target :
        List.of(
            "/page/../../../render/page.js",
            "/page/%2e%2e/%2e%2e/%2e%2e/render/page.js",
            "/lib/../../org/inkhorn/render/page.js",
            "/org/inkhorn/render/page.js",
            "/page/",
            "/lib/webjars")) {
      assertThat(tab.get(target).status()).as(target).isEqualTo(404);
    }
  }

  @Test
  void aMessagePastTheLimitIsRefused() {
    String largest = "{}" + " ".repeat(LoopbackServer.MOST_BYTES - 2);
    tab.post("files", largest).ok();
    assertThat(tab.post("files", largest + " ").refused(413, "too_large").string("error"))
        .contains("8 MiB");
    String chunked =
        String.join(
            "\r\n",
            "POST /api/files HTTP/1.1",
            "Connection: close",
            tab.host(),
            tab.cookie(),
            JSON,
            "Transfer-Encoding: chunked",
            "",
            Integer.toHexString(largest.length() + 1),
            largest + " ",
            "0\r\n\r\n");
    tab.sendRaw(chunked.getBytes(ISO_8859_1)).refused(413, "too_large");
    tab.create("m.ih", NAT);
    tab.edit(" ".repeat(2_000_001)).refused(413, "too_large");
    assertThat(tab.open("m.ih").string("text")).isEqualTo(NAT);
  }

  @Test
  void aMalformedRequestGetsAClearError() throws IOException {
    for (String body : List.of("", "{", "[]", "null", "{a:1}", "{} {}", "[".repeat(100_000))) {
      assertThat(tab.post("open", body).refused(400, "malformed").string("error"))
          .isEqualTo("a request is one JSON object, in UTF-8");
    }
    assertThat(tab.post("open", "{\"path\":3}").refused(400, "malformed").string("error"))
        .isEqualTo("this request needs \"path\", a string");
    tab.open("a\0.ih").refused(400, "malformed");
    tab.open("example:none.ih").refused(404, "missing");
    tab.open("none.ih").refused(404, "missing");
    write("m.ih", NAT);
    tab.open("m.ih").ok();
    for (Object offset : List.of(-1, 1.5, "1", NAT.length() + 1, 1e30)) {
      tab.call("at", "offset", offset).refused(400, "malformed");
    }
    tab.call("at", "offset", 0, "view", "sideways").refused(400, "malformed");
    tab.call("save", "force", "yes").refused(400, "malformed");
    tab.edit("a\r\n").refused(400, "malformed");
    tab.post("nothing", "{}").refused(404, "missing");
    tab.get("/api/files").refused(405, "method");
    tab.send("POST /api/files", "{}", tab.host(), tab.cookie(), "Content-Type: text/plain")
        .refused(415, "media_type");
    assertThat(tab.sendRaw("nonsense\r\n\r\n".getBytes(ISO_8859_1)).status()).isEqualTo(400);
    tab.call("files").ok();
  }
}
