package org.inkhorn.syntax.elaborate;

import java.util.List;
import java.util.Map;
import org.inkhorn.functions.CallSymbols;
import org.inkhorn.functions.EquationTranslator;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Theory;
import org.inkhorn.source.Diagnostic;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.Parser;
import org.inkhorn.syntax.parse.ScriptFormat;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.syntax.scope.Scope;

/** What a command that ends with a full stop says. */
public sealed interface Declaration {
  /** The newest version of the format that is read. */
  int VERSION = ScriptFormat.NEWEST;

  /**
   * Reads a command for which {@link Command#isDeclaration} holds, or throws a located {@link
   * org.inkhorn.source.InputError}.
   */
  static Declaration read(Command command, Scope scope) {
    return Parser.guarded(
        command.place(), () -> new DeclarationReader(command.cursor(), scope).read());
  }

  /** {@code format 1.} A newer version has been refused already. */
  record Format(int version) implements Declaration {}

  /** {@code import "path" as m.} The prefix is {@code "m."}, or empty. Nothing has been loaded. */
  record Import(String path, String prefix) implements Declaration {}

  /** {@code type}, {@code function} or {@code inductive}: what it adds, and the scope after it. */
  record Definition(Theory added, Scope scope, List<Diagnostic> warnings) implements Declaration {
    public Definition(Theory added, Scope scope) {
      this(added, scope, List.of());
    }
  }

  /**
   * {@code lemma} or {@code theorem}: one claim, or a group to prove together, and the place of
   * each name, and the indices of the premises that each calls by a name.
   *
   * @param written the names as written, one for all the parts of a claim
   */
  record Statement(
      boolean lemma,
      List<Token> written,
      List<Claim> claims,
      List<Place> places,
      List<Map<String, Integer>> premiseNames)
      implements Declaration {}

  /** {@code alias}: the new name of a type, and the scope after it. */
  record Alias(String name, Scope scope) implements Declaration {}

  /** {@code def}: its functions, the symbols of the calls in their equations, and the new scope. */
  record Functions(List<EquationTranslator.Translated> functions, CallSymbols symbols, Scope scope)
      implements Declaration {}

  /** {@code assume}: one claim, or those of its clausal form. */
  record Assumption(Token written, List<Claim> claims) implements Declaration {}
}
