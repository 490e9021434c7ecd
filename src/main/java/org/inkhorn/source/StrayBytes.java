package org.inkhorn.source;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * The bytes of a file that are not UTF-8. In {@linkplain Source#verbatim verbatim} text each stands
 * as a lone surrogate, which no decoded character can be, so that none is lost or merged with
 * another. Python calls this {@code surrogateescape}.
 */
public final class StrayBytes {
  private static final int BASE = 0xDC00;

  private StrayBytes() {}

  static char escaped(byte stray) {
    return (char) (BASE + (stray & 0xff));
  }

  /** The text with each stray byte read as Windows' Latin-1. */
  public static String asCharacters(String verbatim) {
    char[] characters = verbatim.toCharArray();
    boolean changed = false;
    for (int i = 0; i < characters.length; i++) {
      if (isStray(characters[i]) && (i == 0 || !Character.isHighSurrogate(characters[i - 1]))) {
        characters[i] = character(characters[i] - BASE);
        changed = true;
      }
    }
    return changed ? new String(characters) : verbatim;
  }

  /** The bytes that the text had in its file, each as a character. UTF-16 counts as UTF-8. */
  public static String asBytes(String verbatim) {
    StringBuilder bytes = new StringBuilder();
    verbatim
        .codePoints()
        .forEach(
            c ->
                bytes.append(
                    isStray(c)
                        ? Character.toString(c - BASE)
                        : new String(
                            Character.toString(c).getBytes(StandardCharsets.UTF_8),
                            StandardCharsets.ISO_8859_1)));
    return bytes.toString();
  }

  private static boolean isStray(int c) {
    return c >= BASE + 0x80 && c <= BASE + 0xff;
  }

  /** The five bytes that the code page lacks stay apart, as control characters. */
  private static char character(int stray) {
    char c = new String(new byte[] {(byte) stray}, Charset.forName("windows-1252")).charAt(0);
    return c == '\uFFFD' ? (char) stray : c;
  }
}
