package org.inkhorn.workspace.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Sources;

/**
 * Finds what a file has and a new text lacks. Nothing is lost if the old lines are a subsequence of
 * the new, whatever their indentation, and whether or not they have become comments.
 */
final class LostText {
  /** A line is cut at each full stop, since a save parts the commands that share one. */
  private static final Pattern AFTER_STOP = Pattern.compile("(?<=\\.)");

  private static final Pattern COMMENT_SIGNS = Pattern.compile("^(?:--|\\s|sorry(?=\\s+--))++");

  /**
   * The stamp and the turns between statements, which a save writes as it needs them, and a {@code
   * sorry}, which it replaces by the steps that were found for it.
   */
  private static final Pattern BOOKKEEPING =
      Pattern.compile("\\s*(?:format \\d+\\.|sorry\\.?|goal +(?:[\\w.']+|`[^`]*`))\\s*");

  /** A save that replaces such a {@code sorry} keeps the block comments beside it. */
  private static final Pattern SORRY_BESIDE_COMMENT =
      Pattern.compile("(?<=\\*/)\\s*+sorry\\.?(?=\\s*(?:$|--|/\\*))|\\bsorry\\.?(?=\\s*/\\*)");

  private static final int LONGEST_QUOTE = 60;

  private record Piece(int line, String text) {}

  private LostText() {}

  /** Says what would be lost if the text replaced the file. */
  static Optional<String> in(Path file, String text) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    List<String> old;
    try {
      old = Sources.read(file).text().lines().toList();
    } catch (InputError unreadable) {
      return Optional.of("it cannot be read as text");
    }
    List<Piece> lost = missing(pieces(old), pieces(text.lines().toList()));
    if (lost.isEmpty()) {
      return Optional.empty();
    }
    long count = lost.stream().map(Piece::line).distinct().count();
    int first = lost.get(0).line();
    String quote = old.get(first).strip();
    return Optional.of(
        "it would lose "
            + (count == 1 ? "" : count + " lines, from ")
            + "line "
            + (first + 1)
            + ": "
            + (quote.length() > LONGEST_QUOTE ? quote.substring(0, LONGEST_QUOTE) + "..." : quote));
  }

  /** Whether commands of the file that did not replay would be left only as comments. */
  static boolean becomesComments(Path file, String text) {
    try {
      return unreplayedParts(text) > 0
          && unreplayedParts(text) > unreplayedParts(Sources.read(file).text());
    } catch (InputError noText) {
      return false;
    }
  }

  private static long unreplayedParts(String text) {
    return text.lines().filter(line -> line.endsWith("-- " + TypedLine.NOT_REPLAYED)).count();
  }

  private static List<Piece> pieces(List<String> lines) {
    List<Piece> pieces = new ArrayList<>();
    for (int line = 0; line < lines.size(); line++) {
      if (!BOOKKEEPING.matcher(lines.get(line)).matches()) {
        String kept = SORRY_BESIDE_COMMENT.matcher(lines.get(line)).replaceAll("");
        for (String part : AFTER_STOP.split(kept, -1)) {
          String text = COMMENT_SIGNS.matcher(part).replaceFirst("").strip();
          if (!text.isEmpty()) {
            pieces.add(new Piece(line, text));
          }
        }
      }
    }
    return pieces;
  }

  /** The pieces that are gone, or if there are none, the first that is not in its place. */
  private static List<Piece> missing(List<Piece> old, List<Piece> fresh) {
    Map<String, Integer> spare = new HashMap<>();
    fresh.forEach(piece -> spare.merge(piece.text(), 1, Integer::sum));
    List<Piece> gone = new ArrayList<>();
    for (Piece piece : old) {
      if (spare.merge(piece.text(), -1, Integer::sum) < 0) {
        gone.add(piece);
      }
    }
    return gone.isEmpty() ? misplaced(old, fresh).stream().toList() : gone;
  }

  private static Optional<Piece> misplaced(List<Piece> old, List<Piece> fresh) {
    Iterator<Piece> later = fresh.iterator();
    for (Piece piece : old) {
      do {
        if (!later.hasNext()) {
          return Optional.of(piece);
        }
      } while (!later.next().text().equals(piece.text()));
    }
    return Optional.empty();
  }
}
