package org.inkhorn.server.names.index;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.logic.Op;
import org.inkhorn.server.names.index.Entity.Trait;
import org.inkhorn.server.names.index.NameTable.Entry;
import org.inkhorn.server.names.index.NameTable.Space;
import org.inkhorn.shell.NameKind;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Expr;
import org.inkhorn.syntax.parse.Parser;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.syntax.scope.Resolver;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.syntax.scope.SortReader;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the names in the terms and sorts of one claim, clause, equation or tactic. A term that
 * does not parse is read name by name. Like the elaborator, it works from an agenda, since a term
 * may be nested more deeply than the stack allows.
 */
final class TermIndexer {
  /** The variables that a term does not bind itself. */
  interface Variables {
    Optional<Entity> find(String name);

    /** Notes a name that can only be a variable, and gives that variable if it is known. */
    Optional<Entity> mention(Token name);

    /** Notes a name that a tactic replaces before the term is read, if this is one. */
    default boolean substitutes(Token name) {
      return false;
    }

    /** Whether the name stands without arguments somewhere, so that it may be a new variable. */
    default boolean standsAlone(String name) {
      return false;
    }
  }

  private static final Set<Op> SPLITTING = Set.of(Op.OR, Op.IMPLIES, Op.NOT, Op.EQ, Op.ITE);

  private final IndexBuilder index;
  private final Variables variables;
  private final @Nullable Entity owner;
  private final @Nullable Entity typeOwner;
  private final List<Entity> bound = new ArrayList<>();
  private final Deque<Runnable> agenda = new ArrayDeque<>();

  /** The middle of {@code a < b < c} stands in the term twice. */
  private final Set<Expr> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  private boolean splits;

  /** Bound variables go to the first owner, and type variables to the second. */
  TermIndexer(
      IndexBuilder index, Variables variables, @Nullable Entity owner, @Nullable Entity typeOwner) {
    this.index = index;
    this.variables = variables;
    this.owner = owner;
    this.typeOwner = typeOwner;
  }

  static boolean isName(Token token) {
    return (token.isName() && !token.isReserved()) || token.kind() == Token.Kind.VARIABLE;
  }

  /** Whether an atom has stood under a connective. */
  boolean splits() {
    return splits;
  }

  /** Reads a term, and in any case takes a token. */
  void term(CommandReader in) {
    CommandReader start = in.copy();
    try {
      visit(new Parser(in).term());
    } catch (InputError unfinished) {
      loosely(start, in);
    }
  }

  /** Reads a name with any arguments, and in any case takes a token. */
  void atom(CommandReader in) {
    head(in).ifPresent(this::visit);
  }

  /** Parses a name with any arguments. If that fails, its names have been noted. */
  Optional<Expr.Name> head(CommandReader in) {
    CommandReader start = in.copy();
    try {
      return Optional.of(new Parser(in).atom());
    } catch (InputError unfinished) {
      loosely(start, in);
      return Optional.empty();
    }
  }

  /** Reads the variables after a quantifier that covers all the rest, commas too. */
  List<Entity> binders(CommandReader in) {
    CommandReader start = in.copy();
    try {
      return in.accept(".") ? List.of() : bind(new Parser(in).binders());
    } catch (InputError unfinished) {
      loosely(start, in);
      return List.of();
    }
  }

  private void loosely(CommandReader from, CommandReader to) {
    if (from.peek().start() == to.peek().start()) {
      to.next();
    }
    while (from.peek().kind() != Token.Kind.END && from.peek().start() < to.peek().start()) {
      Token token = from.next();
      if (from.accept("@")) {
        from.next();
      }
      if (!isName(token)) {
        continue;
      }
      if (Spelling.isCapitalised(token.text())
          && values(token).isEmpty()
          && index.names.type(token.text()).isPresent()) {
        sort(token, false);
      } else {
        visit(new Expr.Name(token, "", from.at("("), List.of(), token.place()));
      }
    }
  }

  void visit(Expr term) {
    enter(term, false, false);
    while (!agenda.isEmpty()) {
      agenda.pop().run();
    }
  }

  /** {@code passed} is whether it stands for a parameter that is a function. */
  private void enter(Expr term, boolean passed, boolean connected) {
    if (!seen.add(term)) {
      return;
    }
    if (term instanceof Expr.Name name) {
      Optional<Entity> callee = name(name, passed);
      splits |=
          connected && callee.filter(p -> p.isPredicate() && fitsExactly(p, name)).isPresent();
      for (int i = name.arguments().size() - 1; i >= 0; i--) {
        int position = i;
        boolean function = callee.filter(f -> f.functionParameters.contains(position)).isPresent();
        later(name.arguments().get(i), function, false);
      }
    } else if (term instanceof Expr.Operation operation) {
      later(operation.operands(), connected || SPLITTING.contains(operation.op()));
    } else if (term instanceof Expr.Group group) {
      sort(group.sort());
      later(group.inner(), passed && group.sort() == null, connected);
    } else if (term instanceof Expr.Sequence list) {
      if (list.rest() != null) {
        later(list.rest(), false, false);
      }
      later(list.elements(), false);
    } else if (term instanceof Expr.Test test) {
      if (!variables.substitutes(test.constructor())) {
        index.use(test.constructor(), index.names.constructor(test.constructor().text()));
      }
      later(test.inner(), false, false);
    } else if (term instanceof Expr.Quantifier quantifier) {
      under(quantifier.binders(), quantifier.body(), connected);
    } else if (term instanceof Expr.Lambda lambda) {
      under(List.of(lambda.parameter()), lambda.body(), false);
    } else if (term instanceof Expr.Element element) {
      sort(element.token(), false);
    }
  }

  private void later(List<Expr> terms, boolean connected) {
    for (int i = terms.size() - 1; i >= 0; i--) {
      later(terms.get(i), false, connected);
    }
  }

  private void later(Expr term, boolean passed, boolean connected) {
    agenda.push(() -> enter(term, passed, connected));
  }

  private void under(List<Expr.Binder> binders, Expr body, boolean connected) {
    int outer = bound.size();
    bind(binders).forEach(variable -> variable.traits.add(Trait.INNER));
    agenda.push(() -> bound.subList(outer, bound.size()).clear());
    later(body, false, connected);
  }

  private List<Entity> bind(List<Expr.Binder> binders) {
    List<Entity> fresh = new ArrayList<>();
    for (Expr.Binder binder : binders) {
      Token name = binder.name();
      if (name.kind() != Token.Kind.VARIABLE && isConstant(name)) {
        // The elaborator refuses this, so it must not look like a variable.
        index.use(name, values(name).get(0));
      } else if (!name.is("_") && !variables.substitutes(name)) {
        Entity variable = index.declare(NameKind.VARIABLE, name, owner);
        if (binder.sort() != null && isArray(binder.sort().token())) {
          variable.traits.add(Trait.ARRAY);
        }
        fresh.add(variable);
      }
      sort(binder.sort());
    }
    bound.addAll(fresh);
    return fresh;
  }

  /** Notes the name, and gives what it means unless that is a variable or unknown. */
  private Optional<Entity> name(Expr.Name name, boolean passed) {
    Token token = name.token();
    if (token.is("_") || name.qualifier().equals(Spelling.BUILT_IN)) {
      return Optional.empty();
    }
    if (variables.substitutes(token)) {
      return Optional.empty();
    }
    Optional<Entry> meaning =
        token.kind() == Token.Kind.VARIABLE ? Optional.empty() : meaning(name, passed);
    if (meaning.isPresent()) {
      index.use(token, meaning.get());
    } else if (isVariable(name)) {
      Optional<Entity> binder = binder(token.text());
      binder.ifPresent(variable -> index.use(token, variable));
      binder
          .or(() -> variables.mention(token))
          .filter(variable -> passed && variable.owner().equals(Optional.ofNullable(owner)))
          .ifPresent(variable -> variable.traits.add(Trait.ARRAY));
    } else {
      index.unknown(token);
    }
    return meaning.map(Entry::entity);
  }

  private Optional<Entry> meaning(Expr.Name name, boolean passed) {
    Token token = name.token();
    List<Entry> entries =
        values(token).stream()
            .filter(e -> name.qualifier().isEmpty() || name.qualifier().equals(word(e.entity())))
            .toList();
    if (entries.isEmpty()) {
      return Optional.empty();
    }
    Optional<Entity> variable = variable(token.text());
    if (name.qualifier().isEmpty() && !name.applied() && !isConstant(token)) {
      return passed && variable.isEmpty()
          ? Optional.of(entries.get(entries.size() - 1))
          : Optional.empty();
    }
    Entry fitting =
        entries.stream().filter(e -> fits(e.entity(), name)).findFirst().orElse(entries.get(0));
    boolean hidden =
        name.qualifier().isEmpty()
            && !name.arguments().isEmpty()
            && variable.filter(v -> v.is(Trait.ARRAY)).isPresent()
            && (fitting.entity().is(Trait.DEF) || isEquation());
    return hidden ? Optional.empty() : Optional.of(fitting);
  }

  private boolean isVariable(Expr.Name name) {
    Token token = name.token();
    if (token.kind() == Token.Kind.VARIABLE) {
      return true;
    }
    Optional<Entity> known = variable(token.text());
    if (!name.qualifier().isEmpty()) {
      return false;
    }
    if (name.applied() && Resolver.meaning(Scope.EMPTY, name) != null) {
      return isEquation() && known.filter(variable -> variable.is(Trait.ARRAY)).isPresent();
    }
    return known.isPresent()
        || (token.lastPart() == 0
            && !Spelling.isCapitalised(token.text())
            && (!name.applied() || variables.standsAlone(token.text())));
  }

  private boolean isEquation() {
    return owner != null
        && owner.kind() == NameKind.CLAUSE
        && owner.owner().filter(function -> function.is(Trait.DEF)).isPresent();
  }

  private Optional<Entity> variable(String name) {
    return binder(name).or(() -> variables.find(name));
  }

  private Optional<Entity> binder(String name) {
    for (int i = bound.size() - 1; i >= 0; i--) {
      if (bound.get(i).name().equals(name)) {
        return Optional.of(bound.get(i));
      }
    }
    return Optional.empty();
  }

  private List<Entry> values(Token name) {
    return index.names.meanings(Space.VALUES, name.text());
  }

  private boolean isConstant(Token name) {
    return values(name).stream()
        .map(Entry::entity)
        .anyMatch(entity -> entity.arity == (entity.is(Trait.DEF) ? 1 : 0));
  }

  private static boolean fits(Entity entity, Expr.Name name) {
    return fitsExactly(entity, name)
        || (name.applied() && entity.isPredicate() && entity.arity == name.arguments().size() + 1);
  }

  private static boolean fitsExactly(Entity entity, Expr.Name name) {
    return entity.arity == name.arguments().size();
  }

  /** The qualifier that picks this entity after {@code @}. */
  private static String word(Entity entity) {
    return (entity.isPredicate() ? NameKind.PREDICATE : entity.kind()).word();
  }

  boolean isArray(Token sort) {
    return index
        .names
        .type(sort.text())
        .map(type -> type.entity().is(Trait.ARRAY))
        .orElse(sort.is("Array"));
  }

  /** Notes the names among the tokens of a sort. */
  void sorts(List<Token> tokens) {
    for (int i = 0; i < tokens.size(); i++) {
      Token next = tokens.get(Math.min(i + 1, tokens.size() - 1));
      if (isName(tokens.get(i)) && !next.is("@") && (i == 0 || !tokens.get(i - 1).is("@"))) {
        sort(tokens.get(i), next.is("("));
      }
    }
  }

  private void sort(@Nullable Expr written) {
    Deque<Expr> pending = new ArrayDeque<>(written == null ? List.of() : List.of(written));
    while (!pending.isEmpty()) {
      if (pending.remove() instanceof Expr.Name name) {
        if (name.qualifier().isEmpty()) {
          sort(name.token(), name.applied());
        }
        pending.addAll(name.arguments());
      }
    }
  }

  private void sort(Token token, boolean applied) {
    if (variables.substitutes(token)) {
      return;
    }
    String name = token.text();
    boolean sigil = token.kind() == Token.Kind.VARIABLE;
    List<Entity> known =
        typeOwner == null ? List.of() : typeOwner.members(NameKind.TYPE_VARIABLE, name);
    Optional<Entry> type = sigil ? Optional.empty() : index.names.type(name);
    boolean listed =
        typeOwner != null
            && (typeOwner.kind() == NameKind.TYPE || typeOwner.kind() == NameKind.ALIAS);
    boolean variable = sigil || (!applied && type.isEmpty() && isTypeVariable(name));
    if (!known.isEmpty() && (listed || variable)) {
      index.use(token, known.get(0));
    } else if (typeOwner != null && !listed && variable) {
      index.declare(NameKind.TYPE_VARIABLE, token, typeOwner);
    } else {
      index.use(token, type);
    }
  }

  private boolean isTypeVariable(String name) {
    return SortReader.isTypeVariable(name, Scope.EMPTY)
        && (name.length() == 1
            || index
                .names
                .type(Character.toUpperCase(name.charAt(0)) + name.substring(1))
                .isEmpty());
  }
}
