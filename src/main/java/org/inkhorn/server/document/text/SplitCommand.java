package org.inkhorn.server.document.text;

import java.util.ArrayList;
import java.util.List;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.parse.Token;

/**
 * A command without its source, since each version of a long text would be kept alive by the
 * commands that were typed in it. It fits every source that is the same as far as its end.
 *
 * @param freshLine where splitting can be taken up to give this command first; or -1
 * @param reach the largest offset that its tokens, or those of an earlier command, extend to
 */
public record SplitCommand(String text, List<Token> tokens, int freshLine, int reach) {
  /** The next command of a splitter that has one. {@code reached} is the reach of the last. */
  public static SplitCommand next(CommandSplitter commands, int reached) {
    int freshLine = commands.freshLine().orElse(-1);
    Command command = commands.next();
    List<Token> tokens = command.tokens();
    int end = tokens.get(tokens.size() - 1).end();
    return new SplitCommand(command.text(), tokens, freshLine, Math.max(reached, end));
  }

  public Command in(Source source) {
    return new Command(source, text, tokens);
  }

  public int start() {
    return tokens.get(0).start();
  }

  public int end() {
    return tokens.get(tokens.size() - 1).end();
  }

  /** A splitter that gives this command first. It must have a fresh line. */
  public CommandSplitter splitterIn(Source source) {
    long linesBefore = text.chars().limit(start() - freshLine).filter(c -> c == '\n').count();
    return new CommandSplitter(source, freshLine, tokens.get(0).place().line() - (int) linesBefore);
  }

  /** For a refused command: without the lines that are read again as commands of their own. */
  public SplitCommand ownPart(Source source) {
    int count = CommandSplitter.ownPart(in(source)).tokens().size() - 1;
    List<Token> own = new ArrayList<>(tokens.subList(0, count));
    Token last = own.get(count - 1);
    own.add(new Token(Token.Kind.END, "", 0, last.place().end(), last.end(), last.end()));
    return new SplitCommand(text, List.copyOf(own), freshLine, reach);
  }
}
