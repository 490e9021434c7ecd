package org.inkhorn.syntax.parse;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.OptionalInt;
import org.inkhorn.source.Place;
import org.inkhorn.source.Source;
import org.inkhorn.source.Sources;

/**
 * Splits text into commands, one at a time. A declaration ends with a full stop, and anything else
 * with its line. Splitting never fails: mistakes come out when a command is read.
 */
public final class CommandSplitter implements Iterator<Command> {
  private final Source source;
  private Lexer lexer;
  private Token ahead;
  private int used;
  private boolean cutShort;

  /** Whether the token ahead was read as part of a quantifier that the last command left open. */
  private boolean aheadIsBound;

  public CommandSplitter(Source source) {
    this(source, 1);
  }

  /** For text that starts at a later line of its input, as at a prompt. */
  public CommandSplitter(Source source, int firstLine) {
    this.source = source;
    this.lexer = new Lexer(source, firstLine);
    this.ahead = lexer.next();
  }

  /** Takes up the splitting at a {@linkplain #freshLine fresh line}, which has this number. */
  public CommandSplitter(Source source, int offset, int line) {
    this.source = source;
    this.lexer = new Lexer(source, offset, new Place(source.name(), line, 1));
    this.ahead = lexer.next();
    this.used = offset;
  }

  /**
   * The offset of the line with which the text of the next command starts, if nothing before that
   * line bears on how the rest is split. It is the start of a line, and comes before any comment.
   */
  public OptionalInt freshLine() {
    return !aheadIsBound && (used == 0 || source.text().charAt(used - 1) == '\n')
        ? OptionalInt.of(used)
        : OptionalInt.empty();
  }

  /**
   * Whether the text ends inside a declaration or a comment, so that a prompt should ask for
   * another line.
   */
  public static boolean isIncomplete(String text) {
    CommandSplitter commands = new CommandSplitter(Sources.of("", text));
    while (commands.hasNext()) {
      commands.next();
    }
    return commands.cutShort;
  }

  @Override
  public boolean hasNext() {
    return ahead.kind() != Token.Kind.END;
  }

  @Override
  public Command next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    lexer.startCommand();
    List<Token> tokens = new ArrayList<>();
    if (!Command.declares(ahead) || !takeDeclaration(tokens)) {
      takeLine(tokens);
    }
    Token last = tokens.get(tokens.size() - 1);
    Place place = last.place();
    cutShort |= last.kind() == Token.Kind.ERROR && last.text().equals(Comments.UNCLOSED);
    int lineEnd = Comments.lineEnd(source, last.end(), ahead.start());
    boolean endsLine = lineEnd >= 0;
    int end = endsLine ? lineEnd : last.end();
    String text = source.text().substring(used, end);
    used = endsLine ? Math.min(end + 1, source.text().length()) : end;
    tokens.add(new Token(Token.Kind.END, "", 0, place.end(), last.end(), last.end()));
    return new Command(source, text, tokens);
  }

  /**
   * After the last command was refused, goes back to the first of its later lines that starts a
   * declaration or ends a proof: a declaration that lacks its full stop has run on into those.
   */
  public void resumeWithin(Command refused) {
    resumption(refused)
        .ifPresent(
            index -> {
              Token token = refused.tokens().get(index);
              lexer = new Lexer(source, token.start(), token.place());
              ahead = lexer.next();
              used = token.start();
              aheadIsBound = false;
            });
  }

  /** The part of a refused command before the line at which splitting resumes. */
  public static Command ownPart(Command refused) {
    OptionalInt index = resumption(refused);
    return index.isPresent() ? Command.of(refused.tokens().subList(0, index.getAsInt())) : refused;
  }

  private static OptionalInt resumption(Command refused) {
    List<Token> tokens = refused.tokens();
    for (int i = 1; i < tokens.size() - 1; i++) {
      Token token = tokens.get(i);
      Token next = tokens.get(i + 1);
      boolean declares =
          (Command.declares(token) || token.is("def"))
              && (next.isName() || next.kind() == Token.Kind.STRING);
      if ((declares || token.is("qed") || token.is("abort"))
          && token.place().line() > tokens.get(i - 1).place().line()) {
        return OptionalInt.of(i);
      }
    }
    return OptionalInt.empty();
  }

  /** The text that no command has taken yet: after the last one, the closing comments. */
  public String remainder() {
    return source.text().substring(used);
  }

  /**
   * False at an unreadable token, which may have swallowed the full stop. The declaration then ends
   * with that line.
   */
  private boolean takeDeclaration(List<Token> tokens) {
    while (hasNext()) {
      if (ahead.kind() == Token.Kind.ERROR) {
        return false;
      }
      boolean last = lexer.isFullStop(ahead);
      int end = ahead.end();
      take(tokens);
      // In a tactic, the dot of Domain(Int).succ ends nothing.
      if (last && !(tokens.get(0).is("tactic") && ahead.isName() && ahead.start() == end)) {
        return true;
      }
    }
    cutShort = true;
    return true;
  }

  /**
   * An alias may also be the call of a tactic with that name, so it runs past its line only if its
   * type is plainly unfinished. A {@code def} is told from such a call by its first line.
   */
  private void takeLine(List<Token> tokens) {
    int line = ahead.place().line();
    while (hasNext() && ahead.place().line() == line) {
      boolean stops =
          lexer.isFullStop(ahead) && (Command.startsAlias(tokens) || Command.startsDef(tokens));
      take(tokens);
      if (stops) {
        return;
      }
    }
    Token last = tokens.get(tokens.size() - 1);
    boolean unreadable = tokens.stream().anyMatch(token -> token.kind() == Token.Kind.ERROR);
    if (((last.is("=") || last.is("(") || last.is(",")) && Command.startsAlias(tokens))
        || (!unreadable
            && tokens.get(0).is("def")
            && (Command.startsDef(tokens) || ahead.is("|") || ahead.is(":")))) {
      takeDeclaration(tokens);
    }
  }

  private void take(List<Token> tokens) {
    tokens.add(ahead);
    aheadIsBound = lexer.isBinding();
    ahead = lexer.next();
  }
}
