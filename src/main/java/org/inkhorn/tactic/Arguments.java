package org.inkhorn.tactic;

import java.util.ArrayList;
import java.util.List;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Token;

/** Cuts a run of tokens into the arguments of a tactic. */
public final class Arguments {
  private Arguments() {}

  /** Commas between the arguments are optional. */
  public static List<List<Token>> all(CommandReader in) {
    List<List<Token>> arguments = new ArrayList<>();
    while (!in.atEnd()) {
      arguments.add(one(in));
      in.accept(",");
    }
    return arguments;
  }

  /** A word, a number, something in brackets, or a name with brackets right after it. */
  public static List<Token> one(CommandReader in) {
    Token first = in.peek();
    List<Token> tokens = balanced(in);
    if (first.isName() && in.at("(") && in.peek().start() == first.end()) {
      tokens.addAll(balanced(in));
    }
    return tokens;
  }

  /** One token, or a bracket with all up to its partner. */
  public static List<Token> balanced(CommandReader in) {
    List<Token> tokens = new ArrayList<>();
    int depth = 0;
    do {
      if (in.atEnd() || in.peek().kind() == Token.Kind.ERROR) {
        throw in.expected(depth > 0 ? "a closing bracket" : "an argument");
      }
      depth += in.at("(") || in.at("[") ? 1 : in.at(")") || in.at("]") ? -1 : 0;
      tokens.add(in.next());
    } while (depth > 0);
    return tokens;
  }
}
