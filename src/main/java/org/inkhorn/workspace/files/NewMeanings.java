package org.inkhorn.workspace.files;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.syntax.scope.Scope;

/**
 * Spots the commands that are spelt as in format 1, but that it refused for what their names mean:
 * an atom beside a connective, and {@code induction} on a variable.
 */
final class NewMeanings {
  private final Scope scope;

  /** The words that the commands so far may have made the names of atoms. */
  private final Set<String> atomNames = new HashSet<>();

  private NewMeanings(Scope scope) {
    this.scope = scope;
  }

  /** The scope is the one that the script leads to. */
  static boolean occurIn(String script, Scope scope) {
    NewMeanings reader = new NewMeanings(scope);
    for (CommandSplitter commands = new CommandSplitter(new Source("", script));
        commands.hasNext(); ) {
      if (reader.isNew(commands.next())) {
        return true;
      }
    }
    return false;
  }

  private boolean isNew(Command command) {
    List<Token> tokens = command.tokens();
    IntStream places = IntStream.range(1, tokens.size() - 1);
    if (command.isDeclaration()) {
      return command.startsWith("lemma", "theorem", "assume")
          && places.anyMatch(i -> isAtomBesideConnective(tokens, i));
    }
    tokens.stream()
        .dropWhile(token -> !token.is("as") && !token.is("pick"))
        .forEach(token -> atomNames.add(token.text()));
    return places.anyMatch(i -> tokens.get(i - 1).is("induction") && isVariable(tokens.get(i)));
  }

  private boolean isVariable(Token token) {
    String name = token.text();
    return token.isName()
        && !name.matches("a\\d+|Domain")
        && !atomNames.contains(name)
        && scope.predicate(name).isEmpty();
  }

  /** A call has one argument fewer than an atom, and could always stand in a formula. */
  private boolean isAtomBesideConnective(List<Token> tokens, int start) {
    int arity = scope.predicate(tokens.get(start).text()).map(p -> p.arity()).orElse(-1);
    if (arity < 0 || !tokens.get(start).isName()) {
      return false;
    }
    int after = start + 1;
    int arguments = 0;
    for (int depth = 0; after < tokens.size() - 1 && (depth > 0 || after == start + 1); after++) {
      Token token = tokens.get(after);
      if (depth == 0 && !token.is("(")) {
        break;
      }
      depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
      arguments += depth == 1 && (token.is(",") || after == start + 1) ? 1 : 0;
    }
    int before = start - 1;
    while (before > 0 && tokens.get(before).is("(")) {
      before--;
    }
    while (after < tokens.size() - 1 && tokens.get(after).is(")")) {
      after++;
    }
    return arguments == arity
        && (isConnective(tokens.get(before)) || isConnective(tokens.get(after)));
  }

  private static boolean isConnective(Token token) {
    return Stream.of("!", "not", "||", "or", "=>", "<=>").anyMatch(token::is);
  }
}
