package org.inkhorn.server.document.text;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.source.Source;
import org.inkhorn.source.Sources;
import org.inkhorn.workspace.interpreter.Input;
import org.jspecify.annotations.Nullable;

/**
 * One text as the editor holds it, and as the readers see it: with clean line ends, and no
 * byte-order marks. It translates between the offsets of the one and the places of the other.
 */
public final class DocumentText {
  private static final char MARK = '\uFEFF';

  private final Path path;
  private final String text;
  private final Source source;

  /** Whether cleaning changes nothing, so that an edit need not look at the whole text. */
  private final boolean plain;

  /** For each character that cleaning drops, the first offset in the source that lies after it. */
  private final int[] dropped;

  private volatile int @Nullable [] lineStarts;

  public DocumentText(Path path, String text) {
    this(path, text, isPlain(text, 0, text.length()));
  }

  private DocumentText(Path path, String text, boolean plain) {
    this.path = path;
    this.text = text;
    this.plain = plain;
    this.source = plain ? new Source(path.toString(), text) : Sources.of(path.toString(), text);
    this.dropped = plain ? new int[0] : dropped(text);
  }

  private static boolean isPlain(String text, int start, int end) {
    for (int i = start; i < end; i++) {
      char c = text.charAt(i);
      boolean lone =
          Character.isLowSurrogate(c) && (i == 0 || !Character.isHighSurrogate(text.charAt(i - 1)));
      if (c == '\r' || c == MARK || c == 0 || c == 0x1A || lone) {
        return false;
      }
    }
    return true;
  }

  private static int[] dropped(String text) {
    IntStream.Builder offsets = IntStream.builder();
    int count = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == MARK ? i == 0 || text.charAt(i - 1) == '\n' : isSecondOfLineEnd(text, i)) {
        offsets.add(i - count++);
      }
    }
    return offsets.build().toArray();
  }

  private static boolean isSecondOfLineEnd(String text, int i) {
    return text.charAt(i) == '\n' && i > 0 && text.charAt(i - 1) == '\r';
  }

  /** Each edit is made on the result of the one before. */
  public DocumentText edited(List<TextEdit> edits) {
    String changed = text;
    boolean stillPlain = plain;
    for (TextEdit edit : edits) {
      Span span = edit.span();
      if (span.end() > changed.length()) {
        throw new IllegalArgumentException(
            "an edit ends at " + span.end() + ", but the text at " + changed.length());
      }
      changed = changed.substring(0, span.start()) + edit.text() + changed.substring(span.end());
      // The edit may have parted the two halves of the character after it.
      int end = Math.min(changed.length(), span.start() + edit.text().length() + 1);
      stillPlain &= isPlain(changed, span.start(), end);
    }
    return stillPlain ? new DocumentText(path, changed, true) : new DocumentText(path, changed);
  }

  /** An offset up to which the source is that of the text which these edits made this one from. */
  public int sameUpTo(DocumentText earlier, List<TextEdit> edits) {
    return plain && earlier.plain
        ? edits.stream().mapToInt(edit -> edit.span().start()).min().orElse(text.length())
        : sharedStart(source.text(), earlier.source.text());
  }

  /** The one edit that makes this text into another, and is no larger than it need be. */
  public TextEdit editTo(String other) {
    int start = sharedStart(text, other);
    int tail = 0;
    int most = Math.min(text.length(), other.length()) - start;
    while (tail < most
        && text.charAt(text.length() - 1 - tail) == other.charAt(other.length() - 1 - tail)) {
      tail++;
    }
    return new TextEdit(
        new Span(start, text.length() - tail), other.substring(start, other.length() - tail));
  }

  private static int sharedStart(String one, String other) {
    int most = Math.min(one.length(), other.length());
    int shared = 0;
    while (shared < most && one.charAt(shared) == other.charAt(shared)) {
      shared++;
    }
    return shared;
  }

  public String text() {
    return text;
  }

  public Source source() {
    return source;
  }

  /** Throws {@link InputError} where reading a file with this name and text would. */
  public Input input() {
    return Input.of(path, plain ? source : Sources.requireText(source));
  }

  public boolean isScript() {
    try {
      return input().frontend().isEmpty();
    } catch (InputError unreadable) {
      return false;
    }
  }

  public boolean has(Place place) {
    return place.file().equals(source.name());
  }

  /** From an offset of the source to one of the editor's text. */
  public int inText(int offset) {
    return offset + Bisection.first(dropped.length, i -> dropped[i] > offset);
  }

  public Span span(Place place) {
    int start = offset(place.line(), place.column());
    return new Span(start, Math.max(start, offset(place.endLine(), place.endColumn())));
  }

  /** A line or a column that is too large stands for the last. */
  public int offset(int line, int column) {
    String clean = source.text();
    int[] starts = lineStarts();
    if (line > starts.length) {
      return inText(clean.length());
    }
    int at = firstColumn(starts[Math.max(line, 1) - 1]);
    for (int i = 1; i < column && at < clean.length() && clean.charAt(at) != '\n'; i++) {
      at += Character.charCount(clean.codePointAt(at));
    }
    return inText(at);
  }

  public Place place(int offset) {
    String clean = source.text();
    int[] starts = lineStarts();
    int at = Bisection.first(clean.length(), i -> inText(i) >= offset);
    int line = Bisection.first(starts.length, i -> starts[i] > at);
    int first = Math.min(at, firstColumn(starts[line - 1]));
    return new Place(source.name(), line, 1 + clean.codePointCount(first, at));
  }

  /** Marks at the start of a line take up no column. */
  private int firstColumn(int lineStart) {
    int at = lineStart;
    while (at < source.text().length() && source.text().charAt(at) == MARK) {
      at++;
    }
    return at;
  }

  private int[] lineStarts() {
    int[] starts = lineStarts;
    if (starts == null) {
      IntStream.Builder found = IntStream.builder().add(0);
      String clean = source.text();
      for (int at = clean.indexOf('\n'); at >= 0; at = clean.indexOf('\n', at + 1)) {
        found.add(at + 1);
      }
      starts = found.build().toArray();
      lineStarts = starts;
    }
    return starts;
  }
}
