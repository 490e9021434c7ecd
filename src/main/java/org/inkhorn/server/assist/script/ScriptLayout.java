package org.inkhorn.server.assist.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.document.check.Sentence;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.Comments;
import org.inkhorn.workspace.interpreter.Keyword;
import org.inkhorn.workspace.state.Transition;

/** The commands of a snapshot by their numbers, and how they stand on their lines. */
public final class ScriptLayout {
  private final Snapshot snapshot;
  private final String text;

  public ScriptLayout(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.text = snapshot.text();
  }

  public int size() {
    return snapshot.sentences().size();
  }

  public Sentence sentence(int index) {
    return snapshot.sentences().get(index);
  }

  public Span span(int index) {
    return sentence(index).span();
  }

  public String written(int index) {
    return text.substring(span(index).start(), span(index).end());
  }

  public boolean startsWith(int index, String... words) {
    return sentence(index).command().startsWith(words);
  }

  /** Whether the command is this word and no more. */
  public boolean isJust(int index, String word) {
    return startsWith(index, word) && sentence(index).command().tokens().size() == 2;
  }

  /** Whether it is meant for the goal: no declaration, no {@code qed} and no query. */
  public boolean isTactic(int index) {
    Command command = sentence(index).command();
    return !command.isDeclaration()
        && Keyword.of(command).isEmpty()
        && !(sentence(index).event().orElse(null) instanceof Transition.Quiet);
  }

  /** The last command that starts at or before the offset, or -1. */
  public int indexAt(int offset) {
    int low = 0;
    int high = size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (span(middle).start() <= offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }

  /** Whether the offset is on one of the command's lines. */
  boolean isOnLineOf(int index, int offset) {
    return lineStart(span(index).start()) <= offset && offset <= lineEnd(span(index).end());
  }

  int lineStart(int offset) {
    int at = offset;
    while (at > 0 && !isLineBreak(at - 1)) {
      at--;
    }
    return at == 0 && text.startsWith("\uFEFF") ? 1 : at;
  }

  private int lineEnd(int offset) {
    int at = offset;
    while (at < text.length() && !isLineBreak(at)) {
      at++;
    }
    return at;
  }

  private boolean isLineBreak(int offset) {
    return text.charAt(offset) == '\n' || text.charAt(offset) == '\r';
  }

  /** The line end that the text has first. */
  String newline() {
    int end = lineEnd(0);
    return text.startsWith("\r\n", end) ? "\r\n" : text.startsWith("\r", end) ? "\r" : "\n";
  }

  /** The blanks at the start of the command's first line. */
  public String indentation(int index) {
    int start = lineStart(span(index).start());
    int end = start;
    while (text.charAt(end) == ' ' || text.charAt(end) == '\t') {
      end++;
    }
    return text.substring(start, end);
  }

  public boolean opensLine(int index) {
    return index == 0 || span(index - 1).end() <= lineStart(span(index).start());
  }

  /** Puts lines below a command and its comment. They come with their indentation. */
  public TextSplice below(int index, List<String> lines) {
    int end = span(index).end();
    int next = index + 1 < size() ? span(index + 1).start() : text.length();
    String gap = text.substring(end, next).replace('\r', '\n') + (index + 1 < size() ? " ." : "");
    int lineEnd = Comments.lineEnd(new Source("", gap), 0, next - end);
    String added = newline() + String.join(newline(), lines);
    // A tactic ends only with its line, so a command that shares the line has to move down.
    return lineEnd < 0
        ? new TextSplice(end, end, added + newline() + indentation(index))
        : new TextSplice(end + lineEnd, end + lineEnd, added);
  }

  /**
   * Puts lines on the blank one at the offset, if there is one between this command and the next.
   */
  Optional<TextSplice> onBlankLine(int offset, int index, List<String> lines) {
    int start = lineStart(offset);
    int end = lineEnd(offset);
    if (indexAt(offset) != index
        || start <= span(index).end()
        || start > end
        || !text.substring(start, end).isBlank()
        || text.substring(span(index).end(), start).contains("/*")) {
      return Optional.empty();
    }
    // An empty line may be all that parts this proof from the next declaration.
    boolean staysBlank =
        end == text.length()
            || (start == end
                && index + 1 < size()
                && sentence(index + 1).command().isDeclaration());
    return Optional.of(
        new TextSplice(start, end, String.join(newline(), lines) + (staysBlank ? newline() : "")));
  }

  /** Puts lines above a command and the comments that lead up to it, with a blank line between. */
  public TextSplice above(int index, List<String> lines) {
    if (index == 0) {
      int start = span(0).start();
      String block = String.join(newline(), lines).stripLeading();
      return new TextSplice(start, start, block + newline() + newline() + indentation(0));
    }
    if (!indentation(index).isEmpty()) {
      return below(index - 1, lines);
    }
    List<String> block = new ArrayList<>(List.of(""));
    block.addAll(lines);
    if (text.substring(span(index - 1).end(), span(index).start())
        .lines()
        .skip(1)
        .noneMatch(String::isBlank)) {
      block.add("");
    }
    return below(index - 1, block);
  }

  /** Puts lines in place of a command. Its comment stays, after the last of them. */
  public TextSplice inPlaceOf(int index, List<String> lines) {
    Span span = span(index);
    String block = String.join(newline(), lines);
    if (opensLine(index) && lines.get(0).startsWith(indentation(index))) {
      return new TextSplice(span.start(), span.end(), block.substring(indentation(index).length()));
    }
    int start = span.start();
    while (start > 0 && (text.charAt(start - 1) == ' ' || text.charAt(start - 1) == '\t')) {
      start--;
    }
    return new TextSplice(start, span.end(), (start == lineStart(start) ? "" : newline()) + block);
  }
}
