package org.inkhorn.workspace.interpreter;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.Claim;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.elaborate.CopyNeeded;
import org.inkhorn.syntax.elaborate.Declaration;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Lexer;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.syntax.scope.Scope;
import org.jspecify.annotations.Nullable;

/**
 * What {@code eval} is asked, as a claim whose counterexamples are the answers.
 *
 * @param value the variable that stands for the term; null if atoms were given
 * @param variables the names that were typed, among them the variables to report
 */
public record EvalQuery(Claim claim, @Nullable String value, Set<String> variables) {
  /** Reads a term with calls in it, or else atoms and formulas. {@code _} is any value. */
  static EvalQuery read(CommandReader in, Scope scope) {
    if (in.atEnd()) {
      throw in.expected("a call or an atom, such as Mult(3, 4)");
    }
    List<Token> tokens = new ArrayList<>();
    Set<String> used = new HashSet<>();
    while (!in.atEnd()) {
      if (in.at("==>") || in.peek().kind() == Token.Kind.ERROR) {
        throw in.expected("a call or an atom");
      }
      Token token = in.next();
      used.add(token.text());
      tokens.add(
          token.is("_")
              ? new Token(
                  Token.Kind.WORD,
                  "_" + tokens.size(),
                  0,
                  token.place(),
                  token.start(),
                  token.end())
              : token);
    }
    if (tokens.stream().filter(t -> t.is("(")).count()
        > tokens.stream().filter(t -> t.is(")")).count()) {
      throw in.expected("')'");
    }
    if (tokens.size() > 1 && isOperand(tokens.get(0)) && isOperand(tokens.get(1))) {
      throw tokens.get(1).error("a call has parentheses and commas, as in Mult(3, 4)");
    }
    String value = "value";
    while (used.contains(value)) {
      value += "'";
    }
    try {
      return new EvalQuery(claim(value + " = (", tokens, ")", in.place(), scope), value, used);
    } catch (InputError notATerm) {
      try {
        return new EvalQuery(claim("", tokens, "", in.place(), scope), null, used);
      } catch (InputError notAtoms) {
        throw hasOuterComma(tokens) || isEarlier(notATerm, notAtoms) ? notAtoms : notATerm;
      }
    }
  }

  private static boolean isOperand(Token token) {
    return token.kind() == Token.Kind.INTEGER || (token.isName() && !token.isReserved());
  }

  private static boolean isEarlier(InputError one, InputError other) {
    return one.place().map(Place::column).orElse(0) < other.place().map(Place::column).orElse(0);
  }

  private static boolean hasOuterComma(List<Token> tokens) {
    int depth = 0;
    for (Token token : tokens) {
      depth += token.is("(") || token.is("[") ? 1 : token.is(")") || token.is("]") ? -1 : 0;
      if (depth == 0 && token.is(",")) {
        return true;
      }
    }
    return false;
  }

  private static Claim claim(
      String before, List<Token> tokens, String after, Place end, Scope scope) {
    List<Token> all =
        Stream.of(
                words("lemma eval: " + before, tokens.get(0).place()),
                tokens,
                words(after + " ==> false.", end))
            .flatMap(List::stream)
            .toList();
    List<Claim> claims = claims(Command.of(all), scope);
    if (claims.size() > 1 || !claims.get(0).head().isBottom()) {
      throw new InputError(
          tokens.get(0).place(),
          tokens.get(tokens.size() - 1).place(),
          "eval takes a term, or atoms and formulas with commas between them");
    }
    return claims.get(0);
  }

  /** A copy for a function argument is only run here, so it needs no lemmas and is not kept. */
  private static List<Claim> claims(Command command, Scope scope) {
    try {
      return ((Declaration.Statement) Declaration.read(command, scope)).claims();
    } catch (CopyNeeded needed) {
      return claims(command, needed.declaredIn(scope).scope());
    }
  }

  private static List<Token> words(String text, Place place) {
    return Lexer.tokens(new Source("", text)).stream()
        .map(t -> new Token(t.kind(), t.text(), t.lastPart(), place, 0, 0))
        .toList();
  }
}
