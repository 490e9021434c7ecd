package org.inkhorn.server.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.inkhorn.server.web.http.RequestRefusal.Reason;

/** The page and its libraries, from the class path. No other resource can be asked for. */
final class PageFiles {
  /** What is sent, and its media type. */
  @SuppressWarnings("ArrayRecordComponent") // It is only written out.
  record Content(String type, byte[] bytes) {}

  private static final String INDEX = "/page/index.html";

  private static final Map<String, String> FOLDERS =
      Map.of("page", "/org/inkhorn/server/web/page", "lib", "/META-INF/resources");

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "svg", "image/svg+xml");

  /** No part starts with a dot, and nothing is escaped, so the path stays in its folder. */
  private static final Pattern ADDRESS =
      Pattern.compile("/(page|lib)((?:/\\w[\\w.-]*){1,12}\\.(html|js|css|svg))");

  private PageFiles() {}

  /** The {@code nonce} marks the inline parts of a page that its security policy allows. */
  static Content at(String rawPath, String nonce) throws IOException {
    Matcher address = ADDRESS.matcher(rawPath.equals("/") ? INDEX : rawPath);
    try (InputStream in =
        address.matches()
            ? PageFiles.class.getResourceAsStream(FOLDERS.get(address.group(1)) + address.group(2))
            : null) {
      if (in == null) {
        throw new RequestRefusal(Reason.MISSING, "there is no such page");
      }
      byte[] bytes = in.readAllBytes();
      String extension = address.group(3);
      return new Content(
          TYPES.getOrDefault(extension, ""),
          extension.equals("html")
              ? new String(bytes, UTF_8).replace("{{nonce}}", nonce).getBytes(UTF_8)
              : bytes);
    }
  }
}
