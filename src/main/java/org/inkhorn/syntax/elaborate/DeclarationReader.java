package org.inkhorn.syntax.elaborate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Theory;
import org.inkhorn.source.Diagnostic;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.clausal.NamedClaim;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Expr;
import org.inkhorn.syntax.parse.Parser;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.syntax.scope.SortReader;
import org.inkhorn.syntax.scope.TypeAlias;
import org.jspecify.annotations.Nullable;

/** Reads one declaration: first its grammar, up to the full stop, and then its meaning. */
final class DeclarationReader {
  private record WrittenField(@Nullable Token name, Expr sort) {}

  private record WrittenVariant(Token name, List<WrittenField> fields) {}

  private record WrittenType(Token name, List<Token> parameters, List<WrittenVariant> variants) {}

  private record WrittenClause(
      Predicate owner, Token start, String label, Expr.Name head, List<Expr> body) {}

  private final CommandReader in;
  private final Parser parser;
  private Scope scope;

  DeclarationReader(CommandReader in, Scope scope) {
    this.in = in;
    this.parser = new Parser(in);
    this.scope = scope;
  }

  Declaration read() {
    if (in.accept("def")) {
      return new DefReader(scope).read(in);
    }
    if (in.accept("alias")) {
      return alias();
    }
    if (!Command.declares(in.peek())) {
      throw in.expected("a declaration");
    }
    String keyword = in.next().text();
    return switch (keyword) {
      case "format" -> format();
      case "import" -> importing();
      case "opaque" -> {
        in.expect("type");
        yield opaque(false);
      }
      case "type" -> in.peek(1).is("=") || in.peek(1).is("(") ? datatypes() : opaque(true);
      case "function" -> function();
      case "inductive" -> inductive();
      default -> statement(keyword);
    };
  }

  private Declaration format() {
    Token number = in.peek();
    int version = in.number("a version number");
    if (version > Declaration.VERSION) {
      throw number.error(
          "this file is in format "
              + version
              + ", but this Inkhorn reads only up to format "
              + Declaration.VERSION
              + "; use a newer Inkhorn");
    }
    if (version < 1) {
      throw number.error("there is no format " + version);
    }
    stop("");
    return new Declaration.Format(version);
  }

  private Declaration importing() {
    String path = in.string("a file name");
    String prefix = in.accept("as") ? name("a prefix").text() + "." : "";
    stop(prefix.isEmpty() ? "'as' or " : "");
    return new Declaration.Import(path, prefix);
  }

  private Declaration opaque(boolean arbitrary) {
    Token name = name("the type's name");
    stop(arbitrary ? "'=' or " : "");
    Sort.Opaque sort = scope.distinct(name.text(), own -> new Sort.Opaque(own, arbitrary));
    return new Declaration.Definition(
        new Theory(List.of(sort), List.of(), List.of(), List.of()),
        scope.declare(Scope.Kind.TYPE, name, sort));
  }

  private Declaration alias() {
    Token name = name("the alias's name");
    List<Token> parameters = parser.parenthesised(parser::variable);
    requireDistinct(parameters, "type parameter");
    in.expect("=");
    Expr written = parser.sort();
    stop("");
    TypeAlias alias =
        new TypeAlias(
            parameters.stream().map(Token::text).toList(),
            new SortReader(scope, parameters).sort(written));
    return new Declaration.Alias(name.text(), scope.declare(Scope.Kind.TYPE, name, alias));
  }

  private Declaration function() {
    Token name = name("the function's name");
    List<Sort> parameters = parser.parenthesised(() -> StepParts.sort(in, scope));
    in.expect(":");
    Sort result = StepParts.sort(in, scope);
    Symbol.Uninterpreted function =
        scope.distinct(name.text(), own -> new Symbol.Uninterpreted(own, parameters, result));
    stop("");
    return new Declaration.Definition(
        new Theory(List.of(), List.of(), List.of(function), List.of()),
        scope.declare(Scope.Kind.FUNCTION, name, function));
  }

  private Declaration datatypes() {
    Map<Datatype, WrittenType> group = new LinkedHashMap<>();
    Scope before = scope;
    do {
      WrittenType type = writtenType();
      Datatype datatype =
          new Datatype(type.name().text(), type.parameters().stream().map(Token::text).toList());
      scope = scope.declare(Scope.Kind.TYPE, type.name(), datatype);
      group.put(datatype, type);
    } while (in.accept("with"));
    stop("'|', 'with' or ");
    Map<Datatype, List<Datatype.Variant>> definitions = new LinkedHashMap<>();
    group.forEach((datatype, type) -> definitions.put(datatype, variants(datatype, type)));
    Datatype.define(definitions);
    return new Declaration.Definition(
        new Theory(List.of(), List.copyOf(group.keySet()), List.of(), List.of()),
        scope,
        group.values().stream().flatMap(type -> mistakenForAlias(type, before).stream()).toList());
  }

  /**
   * {@code type IL = List(Int).} reads like another name for a type, but declares a constructor.
   */
  private static Optional<Diagnostic> mistakenForAlias(WrittenType type, Scope before) {
    WrittenVariant only = type.variants().get(0);
    String constructor = only.name().text();
    if (type.variants().size() > 1
        || only.fields().stream().anyMatch(field -> field.name() != null)
        || !SortReader.isType(before, constructor, only.fields().size())) {
      return Optional.empty();
    }
    return Optional.of(
        Diagnostic.warning(
            only.name().place(),
            "this declares a new type with a constructor called "
                + Spelling.name(constructor)
                + "; to give the type "
                + Spelling.name(constructor)
                + (only.fields().isEmpty() ? "" : "(...)")
                + " another name, write 'alias' in place of 'type'"));
  }

  private WrittenType writtenType() {
    Token name = name("the type's name");
    List<Token> parameters = parser.parenthesised(parser::variable);
    requireDistinct(parameters, "type parameter");
    in.expect("=");
    in.accept("|");
    List<WrittenVariant> variants = new ArrayList<>();
    do {
      variants.add(
          new WrittenVariant(
              name("a constructor"),
              parser.parenthesised(() -> new WrittenField(label(), parser.sort()))));
    } while (in.accept("|"));
    return new WrittenType(name, parameters, variants);
  }

  /**
   * Declares the constructors and selectors too. A field without a name is called {@code Cons_1},
   * {@code Cons_2}, ….
   */
  private List<Datatype.Variant> variants(Datatype datatype, WrittenType type) {
    SortReader sorts = new SortReader(scope, type.parameters());
    List<Datatype.Variant> variants = new ArrayList<>();
    for (WrittenVariant written : type.variants()) {
      Scope.Variant variant = new Scope.Variant(datatype, variants.size());
      Token constructor = written.name();
      scope =
          scope.declare(Scope.Kind.CONSTRUCTOR, constructor.text(), constructor.place(), variant);
      List<Datatype.Field> fields = new ArrayList<>();
      for (WrittenField field : written.fields()) {
        Token given = field.name();
        String name = given == null ? constructor.text() + "_" + (fields.size() + 1) : given.text();
        scope =
            scope.declare(
                Scope.Kind.SELECTOR,
                name,
                (given == null ? constructor : given).place(),
                new Scope.Field(variant, fields.size()));
        fields.add(new Datatype.Field(name, sorts.sort(field.sort())));
      }
      variants.add(new Datatype.Variant(constructor.text(), fields));
    }
    return variants;
  }

  private Declaration inductive() {
    Map<Predicate, Map<String, Clause>> group = new LinkedHashMap<>();
    List<WrittenClause> written = new ArrayList<>();
    do {
      Token name = name("the predicate's name");
      Predicate predicate =
          new Predicate(
              name.text(), parser.parenthesised(() -> StepParts.polymorphicSort(in, scope)));
      scope = scope.declare(Scope.Kind.PREDICATE, name, predicate);
      group.put(predicate, new LinkedHashMap<>());
      for (int number = 1; in.accept("|"); number++) {
        Token start = in.peek();
        Token label = label();
        written.add(
            new WrittenClause(
                predicate,
                start,
                label == null ? "c" + number : label.text(),
                parser.atom(),
                in.accept(":-") ? ClaimReader.list(in) : List.of()));
      }
    } while (in.accept("with"));
    stop("'|', 'with' or ");
    PolymorphicGroup instances = new PolymorphicGroup();
    for (WrittenClause c : written) {
      Clause clause = new ClaimReader(scope).clause(c.label(), c.head(), c.body());
      String owner = Spelling.name(c.owner().name());
      if (!clause.head().predicate().equals(c.owner())) {
        throw c.head().error("a clause of " + owner + " must conclude " + owner);
      }
      instances.add(clause, c.head()::error);
      if (Objects.requireNonNull(group.get(c.owner())).put(c.label(), clause) != null) {
        throw c.start()
            .error(owner + " already has a clause labelled " + Spelling.part(c.label(), false));
      }
    }
    instances.requireFinitelyManyInstances(scope);
    group.forEach((predicate, clauses) -> predicate.define(List.copyOf(clauses.values())));
    return new Declaration.Definition(
        new Theory(List.of(), List.of(), List.of(), List.copyOf(group.keySet())), scope);
  }

  private Declaration statement(String keyword) {
    boolean assumed = keyword.equals("assume");
    List<ClaimReader.Written> written = new ArrayList<>();
    do {
      Token name = label();
      if (name == null) {
        throw in.peek().kind() == Token.Kind.ERROR
            ? in.expected("a name")
            : in.peek()
                .error(
                    "a claim starts with a name and a colon, as in '"
                        + keyword
                        + " positive: ...'");
      }
      written.add(ClaimReader.parse(name, in));
    } while (!assumed && in.accept("and"));
    stop("");
    List<Token> names = written.stream().map(ClaimReader.Written::name).toList();
    requireDistinct(names, "name");
    List<NamedClaim> claims = new ArrayList<>();
    List<Place> places = new ArrayList<>();
    for (ClaimReader.Written claim : written) {
      requirePremiseNames(claim);
      for (NamedClaim part : new ClaimReader(scope).claims(claim)) {
        claims.add(part);
        places.add(claim.name().place());
      }
    }
    List<Claim> plain = claims.stream().map(NamedClaim::claim).toList();
    return assumed
        ? new Declaration.Assumption(names.get(0), plain)
        : new Declaration.Statement(
            keyword.equals("lemma"),
            names,
            plain,
            places,
            claims.stream().map(NamedClaim::premises).toList());
  }

  private void requirePremiseNames(ClaimReader.Written claim) {
    List<Token> names =
        claim.premises().stream().flatMap(premise -> Stream.ofNullable(premise.name())).toList();
    requireDistinct(names, "name");
    names.forEach(name -> StepParts.atomName(name, scope));
  }

  /** {@code name:}, if that is next. Even a reserved word will do here. */
  private @Nullable Token label() {
    if (!in.peek().isName() || !in.peek(1).is(":")) {
      return null;
    }
    Token name = in.next();
    in.next();
    return name;
  }

  private Token name(String what) {
    if (in.peek().isReserved()) {
      throw in.peek()
          .error(
              in.peek().text()
                  + " is a reserved word; as a name, write "
                  + Spelling.name(in.peek().text()));
    }
    if (!in.atName()) {
      throw in.expected(what);
    }
    return in.next();
  }

  private void stop(String alternatives) {
    if (!in.accept(".")) {
      throw in.expected(alternatives + "a full stop");
    }
    if (in.peek().kind() != Token.Kind.END) {
      throw in.expected("the end of the declaration");
    }
  }

  private static void requireDistinct(List<Token> names, String what) {
    Set<String> seen = new HashSet<>();
    for (Token name : names) {
      if (!seen.add(name.text())) {
        throw name.error("the " + what + " " + Spelling.name(name.text()) + " is used twice");
      }
    }
  }
}
