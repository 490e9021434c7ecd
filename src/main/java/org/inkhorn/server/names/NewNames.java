package org.inkhorn.server.names;

import java.util.List;
import java.util.Set;
import org.inkhorn.server.names.index.Entity;
import org.inkhorn.server.names.index.IndexedText;
import org.inkhorn.shell.NameKind;
import org.inkhorn.shell.ShellCommand;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.Expr;
import org.inkhorn.syntax.parse.Lexer;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.syntax.scope.Resolver;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.syntax.scope.SortReader;
import org.inkhorn.workspace.state.State;

/** What may be renamed, and to what, whatever else the files hold. */
final class NewNames {
  /** These are keywords only in some places, where a name of that spelling would be misread. */
  private static final Set<String> CONTEXTUAL =
      Set.of(
          "def",
          "alias",
          "decreasing",
          "fun",
          "qed",
          "abort",
          "paper",
          "keep",
          "using",
          "from",
          "in",
          "atoms",
          "unopened",
          "hypotheses",
          "lemmas",
          "clauses");

  private NewNames() {}

  static void requireRenamable(Entity entity) {
    String name = Spelling.name(entity.name());
    IndexedText source = entity.source();
    if (source.origin() == IndexedText.Origin.LIBRARY) {
      throw new RenameRefused(
          name + " is defined in the standard library, which cannot be changed");
    }
    if (source.origin() == IndexedText.Origin.FOREIGN) {
      throw new RenameRefused(
          name + " is defined in " + source.file().getFileName() + ", which is not an .ih file");
    }
    if (entity.kind() == NameKind.MODULE) {
      throw new RenameRefused(name + " is the prefix of an import, and those are not renamed");
    }
    if (entity.is(Entity.Trait.GENERATED)) {
      throw new RenameRefused(
          name
              + switch (entity.kind()) {
                case LEMMA -> " is named after its function; rename that";
                case SELECTOR -> " is named after its constructor; rename that";
                default -> " is named by its position; give the clause a label";
              });
    }
  }

  /** The name that the user has typed, without its quotes. */
  static String read(String typed, Entity entity) {
    List<Token> tokens = Lexer.tokens(new Source("", typed.strip()));
    if (tokens.size() != 1
        || !tokens.get(0).isName()
        || tokens.get(0).end() - tokens.get(0).start() != typed.strip().length()
        || tokens.get(0).text().isBlank()) {
      throw new RenameRefused(
          "'%s' is not a name; a name has letters, digits, _ and ', or stands in backticks"
              .formatted(typed));
    }
    Token token = tokens.get(0);
    String name = token.text();
    if (!name.equals(entity.name())) {
      String objection = objection(token, entity);
      if (!objection.isEmpty()) {
        throw new RenameRefused(name + " " + objection);
      }
    }
    return name;
  }

  private static String objection(Token token, Entity entity) {
    String name = token.text();
    NameKind kind = entity.kind();
    if (token.isReserved() || CONTEXTUAL.contains(name) || Command.declares(token)) {
      return "is a keyword";
    }
    if (name.contains(".")) {
      return "has a dot, which joins names";
    }
    if (name.chars().anyMatch(Character::isISOControl)) {
      return "has a control character";
    }
    if (kind == NameKind.VARIABLE
        && Spelling.isCapitalised(name)
        && !Spelling.isCapitalised(entity.name())) {
      return "is capitalised, but a variable starts with a small letter";
    }
    boolean picksAtoms = kind == NameKind.ATOM || entity.isPredicate();
    if ((picksAtoms && name.matches("a\\d+"))
        || ((kind == NameKind.LEMMA || kind == NameKind.ATOM) && name.matches("IH\\d+"))) {
      return "is a name that the steps of a proof give";
    }
    return isBuiltIn(token, kind) ? "is built in" : "";
  }

  private static boolean isBuiltIn(Token token, NameKind kind) {
    String name = token.text();
    return switch (kind) {
      case TACTIC ->
          ShellCommand.vocabulary(State.EMPTY).stream().anyMatch(u -> u.name().equals(name));
      case TYPE, ALIAS, TYPE_VARIABLE ->
          SortReader.isType(Scope.EMPTY, name, 0) || SortReader.isType(Scope.EMPTY, name, 2);
      case CONSTRUCTOR, SELECTOR, FUNCTION, PREDICATE, ATOM ->
          Resolver.meaning(Scope.EMPTY, new Expr.Name(token, "", true, List.of(), token.place()))
              != null;
      default -> false;
    };
  }
}
