package org.inkhorn.syntax.scope;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Sort;
import org.inkhorn.syntax.parse.Expr;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;

/** Looks up the names in a written sort. */
public final class SortReader {
  /** The root of a written sort: its arguments, and how it is made of their sorts. */
  private record Former(List<Expr> arguments, Function<List<Sort>, Sort> build) {
    Former(Sort sort) {
      this(List.of(), none -> sort);
    }
  }

  private static final int MOST_BITS = 1 << 20;
  static final List<String> BUILT_IN = List.of("Int", "Real", "Bool", "Array", "BitVec");
  private final Scope scope;
  private final List<Token> parameters;
  private boolean typeVariables;

  public SortReader(Scope scope) {
    this(scope, List.of());
  }

  /** For the fields of a datatype with these parameters. */
  public SortReader(Scope scope, List<Token> parameters) {
    this.scope = scope;
    this.parameters = parameters;
  }

  /** For a place where type variables may stand. */
  public static SortReader polymorphic(Scope scope) {
    SortReader reader = new SortReader(scope);
    reader.typeVariables = true;
    return reader;
  }

  /**
   * Whether the name means a type variable without its sigil. {@code int} and {@code list} do not,
   * since they are more likely slips for a type.
   */
  public static boolean isTypeVariable(String name, Scope scope) {
    if (name.isEmpty()
        || !Character.isLowerCase(name.charAt(0))
        || name.contains(".")
        || scope.find(name, Scope.Kind.TYPE).isPresent()) {
      return false;
    }
    String capitalised = Character.toUpperCase(name.charAt(0)) + name.substring(1);
    return name.length() == 1
        || (!BUILT_IN.contains(capitalised) && scope.find(capitalised, Scope.Kind.TYPE).isEmpty());
  }

  /**
   * Works from an agenda and not by recursion, for the reason that {@link
   * org.inkhorn.syntax.parse.Parser} gives.
   */
  public Sort sort(Expr written) {
    Deque<Sort> read = new ArrayDeque<>();
    Deque<Runnable> agenda = new ArrayDeque<>();
    enter(written, agenda, read);
    while (!agenda.isEmpty()) {
      agenda.pop().run();
    }
    return read.pop();
  }

  private void enter(Expr written, Deque<Runnable> agenda, Deque<Sort> read) {
    Former former = former(written);
    agenda.push(
        () -> {
          Sort[] arguments = new Sort[former.arguments().size()];
          for (int i = arguments.length - 1; i >= 0; i--) {
            arguments[i] = read.pop();
          }
          read.push(former.build().apply(List.of(arguments)));
        });
    for (int i = former.arguments().size() - 1; i >= 0; i--) {
      Expr argument = former.arguments().get(i);
      agenda.push(() -> enter(argument, agenda, read));
    }
  }

  private Former former(Expr written) {
    if (!(written instanceof Expr.Name name)) {
      throw written.error("expected a type, but found a number");
    }
    String text = name.token().text();
    boolean sigil = name.token().kind() == Token.Kind.VARIABLE;
    if (name.qualifier().equals(Spelling.BUILT_IN)) {
      return builtIn(name);
    }
    if (!name.qualifier().isEmpty()) {
      throw name.error("expected a type, but found a " + name.qualifier());
    }
    if (parameters.stream()
        .anyMatch(p -> p.text().equals(text) && (sigil || p.kind() != Token.Kind.VARIABLE))) {
      return alone(name, new Sort.Parameter(text));
    }
    if (typeVariables && !name.applied() && (sigil || isTypeVariable(text, scope))) {
      return new Former(Sort.Opaque.typeVariable(text));
    }
    if (sigil) {
      throw name.error("there is no type parameter " + Spelling.name(text) + " here");
    }
    Object meaning = scope.find(text, Scope.Kind.TYPE).map(Scope.Entry::meaning).orElse(null);
    if (meaning instanceof Datatype datatype) {
      return new Former(
          arguments(name, datatype.parameters().size()), sorts -> new Sort.Data(datatype, sorts));
    }
    if (meaning instanceof TypeAlias alias) {
      return new Former(arguments(name, alias.arity()), alias::at);
    }
    return meaning instanceof Sort opaque ? alone(name, opaque) : builtIn(name);
  }

  /** Whether the name means a type with so many arguments. */
  public static boolean isType(Scope scope, String name, int count) {
    Object meaning = scope.find(name, Scope.Kind.TYPE).map(Scope.Entry::meaning).orElse(null);
    if (meaning == null) {
      return BUILT_IN.contains(name) && count == (name.equals("Array") ? 2 : 0);
    }
    return count
        == (meaning instanceof Datatype datatype
            ? datatype.parameters().size()
            : meaning instanceof TypeAlias alias ? alias.arity() : 0);
  }

  private Former builtIn(Expr.Name name) {
    String text = name.token().text();
    return switch (text) {
      case "Int" -> alone(name, Sort.INT);
      case "Real" -> alone(name, Sort.REAL);
      case "Bool" -> alone(name, Sort.BOOL);
      case "Array" ->
          new Former(arguments(name, 2), sorts -> new Sort.Array(sorts.get(0), sorts.get(1)));
      case "BitVec" -> new Former(new Sort.BitVec(index(arguments(name, 1).get(0), 1)));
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

  private static Former alone(Expr.Name name, Sort sort) {
    arguments(name, 0);
    return new Former(sort);
  }

  private static List<Expr> arguments(Expr.Name name, int count) {
    if (name.arguments().size() != count) {
      throw Resolver.wrongCount(name, count, "");
    }
    return name.arguments();
  }

  /** A width or bit position. */
  public static int index(Expr written, int least) {
    if (written instanceof Expr.Numeral n
        && n.value().bitLength() < Integer.SIZE
        && n.value().intValue() >= least
        && n.value().intValue() <= MOST_BITS) {
      return n.value().intValue();
    }
    throw written.error("expected a number from " + least + " to " + MOST_BITS);
  }
}
