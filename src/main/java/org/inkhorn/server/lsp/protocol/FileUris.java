package org.inkhorn.server.lsp.protocol;

import java.io.File;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads {@code file:} URIs as editors write them. They differ in what they escape, and {@link
 * java.net.URI} refuses a bare bracket or space.
 */
public final class FileUris {
  private static final Pattern FILE = Pattern.compile("(?is)file:(?://([^/]*)|(?!//))(/.*)");
  private static final Pattern DRIVE = Pattern.compile("(?s)/[A-Za-z]:.*");
  private static final Pattern BARE_PERCENT = Pattern.compile("%(?!\\p{XDigit}{2})");

  private FileUris() {}

  /** Empty if the URI names no file of this machine. */
  public static Optional<Path> path(String uri) {
    Matcher parts = FILE.matcher(uri);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String host = parts.group(1);
    boolean local = host == null || host.isEmpty() || host.equalsIgnoreCase("localhost");
    boolean windows = File.separatorChar == '\\';
    if (!local && !windows) {
      return Optional.empty();
    }
    String escaped = BARE_PERCENT.matcher(parts.group(2)).replaceAll("%25").replace("+", "%2B");
    String path = URLDecoder.decode(escaped, StandardCharsets.UTF_8);
    if (!local) {
      path = "//" + host + path;
    } else if (windows && DRIVE.matcher(path).matches()) {
      path = path.substring(1);
    }
    try {
      return Optional.of(Path.of(path).normalize()).filter(Path::isAbsolute);
    } catch (IllegalArgumentException notAPath) {
      return Optional.empty();
    }
  }
}
