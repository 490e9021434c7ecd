package org.inkhorn.server.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.inkhorn.server.web.http.RequestRefusal.Reason;

/**
 * Admits only the user who started the server. The token keeps out the other users of the machine,
 * {@code Host} a site whose name has been rebound to this address, and {@code Origin} a page on
 * another port, to which a browser would lend the cookie.
 */
final class Gatekeeper {
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int HTTP_PORT = 80;

  private final String token = secret();
  private final List<String> hosts;

  /** Browsers share cookies among ports, so two servers need two names. */
  private final String cookie;

  Gatekeeper(int port) {
    String suffix = port == HTTP_PORT ? "" : ":" + port;
    hosts = List.of("127.0.0.1" + suffix, "localhost" + suffix);
    cookie = "inkhorn-" + port;
  }

  /** 192 random bits. */
  static String secret() {
    byte[] bytes = new byte[24];
    RANDOM.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  String address() {
    return "http://" + hosts.get(0) + "/?token=" + token;
  }

  /** Throws unless the request may go on. One that has the token in its address gets the cookie. */
  void admit(HttpExchange exchange) {
    Headers headers = exchange.getRequestHeaders();
    List<String> named = all(headers, "Host");
    String host = named.size() == 1 ? named.get(0).toLowerCase(Locale.ROOT) : "";
    String inRequestLine = exchange.getRequestURI().getRawAuthority();
    if (!hosts.contains(host) || (inRequestLine != null && !inRequestLine.equals(host))) {
      throw new RequestRefusal(Reason.FORBIDDEN, "this server answers only to " + hosts.get(0));
    }
    if (!all(headers, "Origin").stream().allMatch(("http://" + host)::equals)) {
      throw new RequestRefusal(Reason.FORBIDDEN, "this server answers only its own page");
    }
    String query = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
    if (hasToken(Stream.of(query.split("&")), "token")) {
      exchange
          .getResponseHeaders()
          .add("Set-Cookie", cookie + "=" + token + "; Path=/; HttpOnly; SameSite=Strict");
    } else if (!hasToken(
        all(headers, "Cookie").stream().flatMap(line -> Stream.of(line.split(";"))), cookie)) {
      throw new RequestRefusal(
          Reason.FORBIDDEN, "open the whole address that `inkhorn serve` printed, with its token");
    }
  }

  /** The time that the comparison takes does not tell how much of a guess was right. */
  private boolean hasToken(Stream<String> pairs, String name) {
    byte[] wanted = (name + "=" + token).getBytes(UTF_8);
    return pairs.anyMatch(pair -> MessageDigest.isEqual(wanted, pair.strip().getBytes(UTF_8)));
  }

  private static List<String> all(Headers headers, String name) {
    return Objects.requireNonNullElse(headers.get(name), List.of());
  }
}
