package org.inkhorn.server.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.inkhorn.render.text.Failures;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.runtime.Threads;
import org.inkhorn.server.web.http.PageFiles.Content;
import org.inkhorn.server.web.http.RequestRefusal.Reason;
import org.inkhorn.source.InputError;

/** Serves the files of the page, and each call at {@code POST /api/NAME}, behind the guards. */
public final class LoopbackServer implements AutoCloseable {
  /** The size limit of a request's body. */
  public static final int MOST_BYTES = 8 << 20;

  /** A sender who is cut off in mid-message sees a broken connection, and not the reason. */
  private static final int MOST_BYTES_SKIPPED = 8 * MOST_BYTES;

  private static final String CALLS = "/api/";
  private static final String JSON = "application/json";

  /** Gives a record or a map, which is sent as JSON, or throws {@link RequestRefusal}. */
  public interface Call {
    Object answer(CallArguments arguments) throws IOException, InterruptedException;
  }

  private final HttpServer server;
  private final Gatekeeper gatekeeper;
  private final ExecutorService threads = Executors.newCachedThreadPool(Threads::deep);

  /** Takes the port, or a free one for 0, but answers nothing before {@link #start}. */
  @SuppressWarnings("AddressSelection") // A literal has one address.
  public LoopbackServer(int port) throws IOException {
    // Headers and body are written apart, and Nagle's algorithm would hold the body back 40 ms.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    // A request that is never finished must give its thread back. This is in seconds.
    System.setProperty("sun.net.httpserver.maxReqTime", "60");
    server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), port), 0);
    gatekeeper = new Gatekeeper(server.getAddress().getPort());
  }

  public void start(Map<String, Call> calls) {
    server.setExecutor(threads);
    server.createContext("/", exchange -> handle(exchange, calls));
    server.start();
  }

  /** The address of the page, with the token. */
  public String address() {
    return gatekeeper.address();
  }

  public InetSocketAddress socket() {
    return server.getAddress();
  }

  private void handle(HttpExchange exchange, Map<String, Call> calls) throws IOException {
    try (exchange) {
      String nonce = Gatekeeper.secret();
      restrict(exchange.getResponseHeaders(), nonce);
      String path = exchange.getRequestURI().getRawPath();
      try {
        gatekeeper.admit(exchange);
        if (path.startsWith(CALLS)) {
          send(exchange, 200, json(call(exchange, calls, path.substring(CALLS.length()))));
        } else {
          requireMethod(exchange, "GET, HEAD");
          send(exchange, 200, PageFiles.at(path, nonce));
        }
      } catch (InterruptedException closing) {
        Thread.currentThread().interrupt();
      } catch (IOException | RuntimeException | VirtualMachineError | LinkageError failure) {
        RequestRefusal refusal = refusal(failure);
        send(
            exchange,
            refusal.reason().status,
            path.startsWith(CALLS)
                ? json(refusal.answer())
                : new Content(
                    "text/plain; charset=utf-8",
                    ("Inkhorn: " + refusal.getMessage() + ".\n").getBytes(UTF_8)));
      }
    }
  }

  /** The page may load and call only this server, and no other page may frame or embed it. */
  private static void restrict(Headers headers, String nonce) {
    String own = "'self' 'nonce-" + nonce + "'";
    headers.set(
        "Content-Security-Policy",
        String.join(
            "; ",
            "default-src 'none'",
            "script-src " + own,
            "style-src " + own,
            "img-src 'self' data:",
            "connect-src 'self'",
            "base-uri 'none'",
            "form-action 'none'",
            "frame-ancestors 'none'"));
    headers.set("Cross-Origin-Resource-Policy", "same-origin");
    headers.set("Cross-Origin-Opener-Policy", "same-origin");
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Referrer-Policy", "same-origin");
    headers.set("Cache-Control", "no-store");
  }

  private static Object call(HttpExchange exchange, Map<String, Call> calls, String name)
      throws IOException, InterruptedException {
    byte[] body = body(exchange.getRequestBody());
    Call call = calls.get(name);
    if (call == null) {
      throw new RequestRefusal(Reason.MISSING, "there is no such call");
    }
    requireMethod(exchange, "POST");
    // A form on another page cannot send this type.
    String type =
        Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Content-Type"), "");
    if (!type.matches("(?i)" + JSON + "\\s*(;.*)?")) {
      throw new RequestRefusal(Reason.MEDIA_TYPE, "a request has the Content-Type " + JSON);
    }
    return call.answer(CallArguments.read(body));
  }

  private static byte[] body(InputStream in) {
    try {
      byte[] body = in.readNBytes(MOST_BYTES + 1);
      if (body.length <= MOST_BYTES) {
        return body;
      }
      int skipped = 0;
      for (int count = 0; count >= 0 && skipped < MOST_BYTES_SKIPPED; count = in.read(body)) {
        skipped += count;
      }
    } catch (IOException broken) {
      throw new RequestRefusal(Reason.MALFORMED, "the request is damaged or cut short");
    }
    throw new RequestRefusal(
        Reason.TOO_LARGE, "the message is larger than the limit of " + (MOST_BYTES >> 20) + " MiB");
  }

  private static void requireMethod(HttpExchange exchange, String allowed) {
    if (!exchange.getRequestMethod().matches(allowed.replace(", ", "|"))) {
      exchange.getResponseHeaders().set("Allow", allowed);
      throw new RequestRefusal(Reason.METHOD, "this address takes only " + allowed);
    }
  }

  private static RequestRefusal refusal(Throwable failure) {
    if (failure instanceof RequestRefusal refusal) {
      return refusal;
    }
    boolean expected = failure instanceof InputError || failure instanceof Stopped;
    return new RequestRefusal(
        expected ? Reason.UNAVAILABLE : Reason.INTERNAL, Failures.located(failure));
  }

  private static Content json(Object answer) {
    return new Content(JSON, RecordJson.of(answer).toString().getBytes(UTF_8));
  }

  private static void send(HttpExchange exchange, int status, Content content) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", content.type());
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(status, -1);
    } else {
      exchange.sendResponseHeaders(status, content.bytes().length);
      exchange.getResponseBody().write(content.bytes());
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
