package org.inkhorn.source;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * How a file stores its text, so that new text can be stored in the same way.
 *
 * @param marked whether it starts with a byte-order mark
 */
public record TextFormat(Charset charset, boolean marked, String lineEnd, boolean gzipped) {
  public static final TextFormat PLAIN = new TextFormat(StandardCharsets.UTF_8, false, "\n", false);

  private static final String MARK = "\uFEFF";

  /**
   * Plain, if there is no text there. A file with several kinds of line end has its commonest, and
   * one in UTF-8 with a few stray bytes is in UTF-8.
   */
  public static TextFormat of(Path file) {
    try {
      String text = Sources.read(file).verbatim();
      byte[] bytes = Files.readAllBytes(file);
      boolean gzipped = Decoding.isGzip(bytes);
      if (gzipped) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
          bytes = in.readAllBytes();
        }
      }
      Charset charset = Decoding.charset(bytes);
      String decoded = new String(bytes, charset);
      boolean onlyStrayBytes =
          !StrayBytes.asCharacters(text).equals(text)
              && decoded.chars().allMatch(c -> c < 0x80 || c == 0xFFFD);
      return new TextFormat(
          onlyStrayBytes ? Charset.forName("windows-1252") : charset,
          decoded.startsWith(MARK),
          commonestLineEnd(decoded),
          gzipped);
    } catch (IOException | InputError noText) {
      return PLAIN;
    }
  }

  private static String commonestLineEnd(String text) {
    Pattern ends = Pattern.compile("\r\n|\r|\n");
    return Stream.of("\n", "\r\n", "\r")
        .max(
            Comparator.comparingLong(
                end -> ends.matcher(text).results().filter(at -> at.group().equals(end)).count()))
        .orElseThrow();
  }

  /** This format, or the same in UTF-8 if the text would not read back as it is. */
  public TextFormat holding(String text) {
    return StrayBytes.asCharacters(Decoding.decode("", text.getBytes(charset))).equals(text)
        ? this
        : new TextFormat(StandardCharsets.UTF_8, marked, lineEnd, gzipped);
  }

  /**
   * The sentence that tells the user, if {@link #holding} has given this format for the old one.
   */
  public Optional<String> changeFrom(TextFormat old) {
    return equals(old)
        ? Optional.empty()
        : Optional.of("It is now in UTF-8, since " + old.charset + " cannot hold all of its text.");
  }

  /** The text has {@code \n} for its line ends. */
  public byte[] encode(String text) {
    byte[] bytes = ((marked ? MARK : "") + text.replace("\n", lineEnd)).getBytes(charset);
    if (!gzipped) {
      return bytes;
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException notInMemory) {
      throw new UncheckedIOException(notInMemory);
    }
    return packed.toByteArray();
  }
}
