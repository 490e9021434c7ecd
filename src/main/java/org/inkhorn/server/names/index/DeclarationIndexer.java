package org.inkhorn.server.names.index;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.server.names.index.Entity.Trait;
import org.inkhorn.server.names.index.NameTable.Entry;
import org.inkhorn.server.names.index.NameTable.Space;
import org.inkhorn.server.names.index.Occurrence.Position;
import org.inkhorn.shell.NameKind;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Expr;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;

/**
 * Indexes one declaration of types, predicates, functions or claims. It first cuts the tokens at
 * {@code with}, {@code and} and {@code |}, so that a mistake in one piece leaves the others whole.
 */
final class DeclarationIndexer {
  private static final Set<String> FUNCTION_LEMMAS = Set.of("total", "unique");

  private final IndexBuilder index;
  private final Command command;

  /** After the keyword, and without the full stop. */
  private final List<Token> body;

  private final int start;
  private final int end;

  DeclarationIndexer(IndexBuilder index, Command command) {
    this.index = index;
    this.command = command;
    List<Token> tokens = command.tokens();
    int first = command.startsWith("opaque") ? 2 : 1;
    int last = tokens.size() - (command.endsWithFullStop() ? 2 : 1);
    this.body = first < last ? tokens.subList(first, last) : List.of();
    this.start = tokens.get(0).start();
    this.end = tokens.get(tokens.size() - 1).end();
  }

  void types() {
    List<List<Token>> group = group();
    List<Entity> types = declare(group, NameKind.TYPE, Space.TYPES);
    for (int i = 0; i < group.size(); i++) {
      Entity type = types.get(i);
      List<Token> rest = afterParameters(group.get(i), type);
      for (List<Token> variant : cut(rest, token -> token.is("|"))) {
        if (TermIndexer.isName(variant.get(0))) {
          constructor(variant, type);
        }
      }
    }
  }

  private void constructor(List<Token> written, Entity type) {
    Entity constructor = index.declare(NameKind.CONSTRUCTOR, written.get(0), type);
    constructor.declaration = span(written);
    Entry entry = index.names.add(Space.VALUES, constructor, start);
    for (List<Token> field : parameters(written)) {
      String number = "_" + ++constructor.arity;
      boolean named = isLabelled(field);
      Entity selector =
          named
              ? index.declare(NameKind.SELECTOR, field.get(0), constructor)
              : index.generated(NameKind.SELECTOR, entry.name() + number, span(field), constructor);
      selector.arity = 1;
      selector.declaration = span(field);
      if (named) {
        index.names.add(Space.VALUES, selector, start);
      } else {
        index.names.add(entry.extended(Space.VALUES, "", number, selector, false));
      }
      terms(type, type).sorts(field.subList(named ? 2 : 0, field.size()));
    }
  }

  void alias() {
    if (!body.isEmpty() && TermIndexer.isName(body.get(0))) {
      Entity alias = index.declare(NameKind.ALIAS, body.get(0), null);
      alias.declaration = new Span(start, end);
      List<Token> sort = afterParameters(body, alias);
      TermIndexer terms = terms(alias, alias);
      terms.sorts(sort);
      if (!sort.isEmpty() && terms.isArray(sort.get(0))) {
        alias.traits.add(Trait.ARRAY);
      }
      index.names.add(Space.TYPES, alias, end);
    }
  }

  /** Declares the parameters of a type, and gives what follows the sign {@code =}. */
  private List<Token> afterParameters(List<Token> written, Entity type) {
    int sign = indexOf(written, token -> token.is("="));
    written.subList(1, sign).stream()
        .filter(TermIndexer::isName)
        .forEach(parameter -> index.declare(NameKind.TYPE_VARIABLE, parameter, type));
    return written.subList(Math.min(sign + 1, written.size()), written.size());
  }

  void function() {
    List<List<Token>> group = group();
    List<Entity> functions = declare(group, NameKind.FUNCTION, Space.VALUES);
    for (int i = 0; i < group.size(); i++) {
      signature(group.get(i), functions.get(i));
    }
  }

  /** An {@code inductive}, or a {@code def}. */
  void predicates(boolean def) {
    List<List<Token>> group = group();
    List<Entity> owners =
        declare(group, def ? NameKind.FUNCTION : NameKind.PREDICATE, Space.VALUES);
    for (int i = 0; i < group.size(); i++) {
      List<Token> written = group.get(i);
      Entity owner = owners.get(i);
      signature(written.subList(0, indexOf(written, token -> token.is("|"))), owner);
      if (def) {
        owner.traits.add(Trait.DEF);
        owner.arity++;
        functionLemmas(index, owner, start);
      }
    }
    for (int i = 0; i < group.size(); i++) {
      rows(group.get(i), owners.get(i));
    }
  }

  /** Declares {@code f.total} and {@code f.unique}, which give way to statements of those names. */
  static void functionLemmas(IndexBuilder index, Entity function, int since) {
    List<NameTable.Part> parts = List.of(new NameTable.Part(function, 0, function.name().length()));
    Entry entry = new Entry(Space.VALUES, function.name(), parts, false, since);
    for (String fact : List.of("total", "unique")) {
      String name = function.name() + "." + fact;
      Entity lemma = index.generated(NameKind.LEMMA, name, function.nameSpan(), function);
      lemma.description = "lemma " + Spelling.name(name);
      index.names.add(entry.extended(Space.LEMMAS, ".", fact, lemma, true));
    }
  }

  private void signature(List<Token> written, Entity owner) {
    TermIndexer terms = terms(owner, owner);
    terms.sorts(written.subList(1, written.size()));
    for (List<Token> sort : parameters(written)) {
      if (command.startsWith("def")
          && (terms.isArray(sort.get(0)) || sort.stream().anyMatch(token -> token.is("=>")))) {
        owner.functionParameters.add(owner.arity);
      }
      owner.arity++;
    }
  }

  private void rows(List<Token> written, Entity owner) {
    List<List<Token>> rows = cut(written, token -> token.is("|"));
    Map<String, Entity> wholeArguments = new HashMap<>();
    for (int number = 1; number < rows.size(); number++) {
      List<Token> row = rows.get(number);
      boolean labelled = isLabelled(row);
      Entity clause =
          labelled
              ? index.declare(NameKind.CLAUSE, row.get(0), owner)
              : index.generated(
                  NameKind.CLAUSE, "c" + number, IndexBuilder.span(row.get(0)), owner);
      clause.declaration = span(row);
      CommandReader in = reader(row.subList(labelled ? 2 : 0, row.size()));
      TermIndexer terms = terms(clause, owner);
      if (owner.is(Trait.DEF)) {
        patterns(in, clause, terms, wholeArguments);
      }
      while (!in.atEnd()) {
        if (owner.is(Trait.DEF) && in.accept("decreasing")) {
          terms = new TermIndexer(index, new OwnVariables(owner, wholeArguments), owner, owner);
        } else if (!in.accept(":-") && !in.accept(",") && !in.accept("=") && !acceptGuard(in)) {
          terms.term(in);
        }
      }
    }
  }

  /** An {@code if} without a {@code then} starts the guard of an equation. */
  private static boolean acceptGuard(CommandReader in) {
    int open = 0;
    for (int i = 0; in.at("if") && in.peek(i).kind() != Token.Kind.END; i++) {
      open += in.peek(i).is("if") ? 1 : in.peek(i).is("then") ? -1 : 0;
      if (open == 0) {
        return false;
      }
    }
    return in.accept("if");
  }

  private void patterns(
      CommandReader in, Entity equation, TermIndexer terms, Map<String, Entity> wholeArguments) {
    Expr.Name head = terms.head(in).orElse(null);
    if (head == null) {
      return;
    }
    Entity function = equation.owner().orElseThrow();
    index.use(head.token(), index.names.predicate(head.token().text()));
    for (int i = 0; i < head.arguments().size(); i++) {
      Expr pattern = head.arguments().get(i);
      terms.visit(pattern);
      if (pattern instanceof Expr.Name whole && !whole.applied()) {
        for (Entity variable : equation.members(NameKind.VARIABLE, whole.token().text())) {
          // A measure takes the leftmost argument of that name, and there the first equation.
          variable.arity = i;
          wholeArguments.merge(variable.name(), variable, (a, b) -> b.arity < a.arity ? b : a);
          if (function.functionParameters.contains(i)) {
            variable.traits.add(Trait.ARRAY);
          }
        }
      }
    }
  }

  /** The claims of a {@code lemma}, {@code theorem} or {@code assume}. */
  List<Entity> claims() {
    List<Entity> group = new ArrayList<>();
    int from = 0;
    for (int i = 1; i <= body.size(); i++) {
      if (i == body.size()
          || (body.get(i).is("and") && isLabelled(body.subList(i + 1, body.size())))) {
        List<Token> written = body.subList(from, i);
        if (!written.isEmpty() && written.get(0).isName()) {
          Entity claim = claim(written);
          claim.declaration =
              new Span(from == 0 ? start : body.get(from - 1).start(), endOf(written));
          group.add(claim);
        }
        from = i + 1;
      }
    }
    for (Entity claim : group) {
      claim.group = group;
      if (group.size() > 1) {
        claim.traits.add(Trait.SPLIT);
      }
    }
    return group;
  }

  private Entity claim(List<Token> written) {
    Entity claim = lemma(written.get(0));
    CommandReader in = reader(written.subList(1, written.size()));
    TermIndexer terms = terms(claim, claim);
    in.accept(":");
    while (in.accept("forall")) {
      terms.binders(in);
    }
    boolean concluding = written.stream().noneMatch(token -> token.is("==>"));
    while (!in.atEnd()) {
      if (concluding && in.accept("exists")) {
        terms.binders(in).forEach(witness -> witness.traits.add(Trait.WITNESS));
      }
      concluding = in.accept("==>");
      if (in.accept("as")) {
        if (in.atName()) {
          index.declare(NameKind.ATOM, in.next(), claim);
        }
      } else if (!concluding && !in.accept(",")) {
        terms.term(in);
      }
    }
    if (terms.splits()) {
      claim.traits.add(Trait.SPLIT);
    }
    return claim;
  }

  /** A lemma such as {@code fact.total} is named after its function, and is renamed with it. */
  private Entity lemma(Token name) {
    String text = name.text();
    String fact = text.substring(name.lastPart());
    Optional<Entry> function =
        name.lastPart() > 0 && FUNCTION_LEMMAS.contains(fact)
            ? index.names.predicate(text.substring(0, name.lastPart() - 1))
            : Optional.empty();
    if (function.isEmpty()) {
      Entity lemma = index.declare(NameKind.LEMMA, name, null);
      index.names.add(Space.LEMMAS, lemma, end);
      return lemma;
    }
    Entity lemma = index.entity(NameKind.LEMMA, text, IndexBuilder.span(name), null);
    lemma.traits.add(Trait.GENERATED);
    index.use(name, function.get());
    index.note(name, name.lastPart(), text.length(), Position.DECLARING, List.of(lemma), true);
    Entry entry = function.get().extended(Space.LEMMAS, ".", fact, lemma, false);
    index.names.add(new Entry(Space.LEMMAS, text, entry.parts(), false, end));
    return lemma;
  }

  /** The pieces between the words {@code with} that start with a name. */
  private List<List<Token>> group() {
    return cut(body, token -> token.is("with")).stream()
        .filter(piece -> TermIndexer.isName(piece.get(0)))
        .toList();
  }

  private List<Entity> declare(List<List<Token>> group, NameKind kind, Space space) {
    List<Entity> entities = new ArrayList<>();
    for (List<Token> written : group) {
      Entity entity = index.declare(kind, written.get(0), null);
      int at = body.indexOf(written.get(0));
      entity.declaration = new Span(at == 0 ? start : body.get(at - 1).start(), endOf(written));
      index.names.add(space, entity, start);
      entities.add(entity);
    }
    return entities;
  }

  /** The last piece of a declaration has its full stop. */
  private int endOf(List<Token> piece) {
    int own = span(piece).end();
    return own == span(body).end() ? end : own;
  }

  private TermIndexer terms(Entity owner, Entity typeOwner) {
    return new TermIndexer(index, new OwnVariables(owner, new HashMap<>()), owner, typeOwner);
  }

  /** In a claim or clause, the first use of a variable declares it. */
  private final class OwnVariables implements TermIndexer.Variables {
    private final Entity owner;
    private final Map<String, Entity> known;

    OwnVariables(Entity owner, Map<String, Entity> known) {
      this.owner = owner;
      this.known = known;
    }

    @Override
    public Optional<Entity> find(String name) {
      return Optional.ofNullable(known.get(name));
    }

    @Override
    public Optional<Entity> mention(Token name) {
      find(name.text())
          .ifPresentOrElse(
              variable -> index.use(name, variable),
              () -> known.put(name.text(), index.declare(NameKind.VARIABLE, name, owner)));
      return find(name.text());
    }

    @Override
    public boolean standsAlone(String name) {
      List<Token> tokens = command.tokens();
      for (int i = 2; i + 1 < tokens.size(); i++) {
        if (tokens.get(i).text().equals(name) && !tokens.get(i + 1).is("(")) {
          return true;
        }
      }
      return false;
    }
  }

  private CommandReader reader(List<Token> tokens) {
    return TokenRuns.reader(command, tokens);
  }

  /** What stands between the commas of the parentheses after the first token. */
  private static List<List<Token>> parameters(List<Token> written) {
    List<List<Token>> parameters = new ArrayList<>();
    int depth = 0;
    int from = 2;
    for (int i = 1; i < written.size() && written.get(1).is("("); i++) {
      Token token = written.get(i);
      depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
      if (depth == 0 || (depth == 1 && token.is(","))) {
        parameters.add(written.subList(from, i));
        from = i + 1;
      }
      if (depth == 0) {
        break;
      }
    }
    if (depth > 0) {
      parameters.add(written.subList(from, written.size()));
    }
    parameters.removeIf(List::isEmpty);
    return parameters;
  }

  /** The pieces between the separators, without the empty ones. */
  private static List<List<Token>> cut(List<Token> tokens, Predicate<Token> separates) {
    List<List<Token>> pieces = new ArrayList<>();
    int from = 0;
    for (int i = 0; i <= tokens.size(); i++) {
      if (i == tokens.size() || separates.test(tokens.get(i))) {
        if (from < i) {
          pieces.add(tokens.subList(from, i));
        }
        from = i + 1;
      }
    }
    return pieces;
  }

  /** The size of the list, if no token fits. */
  private static int indexOf(List<Token> tokens, Predicate<Token> wanted) {
    return (int) tokens.stream().takeWhile(wanted.negate()).count();
  }

  private static boolean isLabelled(List<Token> tokens) {
    return tokens.size() > 1 && tokens.get(0).isName() && tokens.get(1).is(":");
  }

  private static Span span(List<Token> tokens) {
    return new Span(tokens.get(0).start(), tokens.get(tokens.size() - 1).end());
  }
}
