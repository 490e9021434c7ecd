package org.inkhorn.syntax;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Sort;

/** Looks up the names in a written sort. */
final class SortReader {
  static final List<String> BUILT_IN = List.of("Int", "Real", "Bool", "Array", "BitVec");
  private final Scope scope;
  private final List<Token> parameters;

  SortReader(Scope scope) {
    this(scope, List.of());
  }

  /** For the fields of a datatype with these parameters. */
  SortReader(Scope scope, List<Token> parameters) {
    this.scope = scope;
    this.parameters = parameters;
  }

  Sort sort(Expr written) {
    if (!(written instanceof Expr.Name name)) {
      throw written.token().error("expected a type, but found a number");
    }
    String text = name.token().text();
    boolean sigil = name.token().kind() == Token.Kind.VARIABLE;
    if (name.qualifier().equals(ScopedSpelling.BUILT_IN)) {
      return builtIn(name);
    }
    if (!name.qualifier().isEmpty()) {
      throw name.token().error("expected a type, but found a " + name.qualifier());
    }
    if (parameters.stream()
        .anyMatch(p -> p.text().equals(text) && (sigil || p.kind() != Token.Kind.VARIABLE))) {
      return alone(name, new Sort.Parameter(text));
    }
    if (sigil) {
      throw name.token().error("there is no type parameter " + Spelling.name(text) + " here");
    }
    Object meaning = scope.find(text, Scope.Kind.TYPE).map(Scope.Entry::meaning).orElse(null);
    if (meaning instanceof Datatype datatype) {
      return new Sort.Data(
          datatype,
          arguments(name, datatype.parameters().size()).stream().map(this::sort).toList());
    }
    return meaning instanceof Sort opaque ? alone(name, opaque) : builtIn(name);
  }

  private Sort builtIn(Expr.Name name) {
    String text = name.token().text();
    return switch (text) {
      case "Int" -> alone(name, Sort.INT);
      case "Real" -> alone(name, Sort.REAL);
      case "Bool" -> alone(name, Sort.BOOL);
      case "Array" -> {
        List<Expr> sorts = arguments(name, 2);
        yield new Sort.Array(sort(sorts.get(0)), sort(sorts.get(1)));
      }
      case "BitVec" -> new Sort.BitVec(Elaborator.index(arguments(name, 1).get(0), 1));
      default ->
          throw name.token()
              .error(
                  "unknown type "
                      + Spelling.name(text)
                      + Spelling.suggestion(
                          text,
                          Stream.of(BUILT_IN, scope.names(Scope.Kind.TYPE))
                              .flatMap(Collection::stream)
                              .toList()));
    };
  }

  private static Sort alone(Expr.Name name, Sort sort) {
    arguments(name, 0);
    return sort;
  }

  private static List<Expr> arguments(Expr.Name name, int count) {
    if (name.arguments().size() != count) {
      throw Resolver.wrongCount(name, count, "");
    }
    return name.arguments();
  }
}
