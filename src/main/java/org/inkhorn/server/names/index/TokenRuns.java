package org.inkhorn.server.names.index;

import java.util.ArrayList;
import java.util.List;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Token;

/** Parts of a command, whose tokens keep their offsets. Nothing here fails on a lone bracket. */
final class TokenRuns {
  private TokenRuns() {}

  static Command part(Command whole, List<Token> tokens) {
    Token last = tokens.isEmpty() ? whole.tokens().get(0) : tokens.get(tokens.size() - 1);
    List<Token> ended = new ArrayList<>(tokens);
    ended.add(new Token(Token.Kind.END, "", 0, last.place().end(), last.end(), last.end()));
    return new Command(whole.source(), "", ended);
  }

  static CommandReader reader(Command whole, List<Token> tokens) {
    return part(whole, tokens).cursor();
  }

  /** One token, or a bracket with all up to its partner or the end. */
  static List<Token> balanced(CommandReader in) {
    List<Token> tokens = new ArrayList<>();
    int depth = 0;
    do {
      depth += in.at("(") || in.at("[") ? 1 : in.at(")") || in.at("]") ? -1 : 0;
      tokens.add(in.next());
    } while (depth > 0 && !in.atEnd());
    return tokens;
  }

  /** An argument of a defined tactic: the same, or a name with brackets right after it. */
  static List<Token> argument(CommandReader in) {
    Token first = in.peek();
    List<Token> tokens = balanced(in);
    if (first.isName() && in.at("(") && in.peek().start() == first.end()) {
      tokens.addAll(balanced(in));
    }
    return tokens;
  }
}
