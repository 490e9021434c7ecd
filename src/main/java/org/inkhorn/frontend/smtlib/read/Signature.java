package org.inkhorn.frontend.smtlib.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.frontend.Arity;
import org.inkhorn.frontend.FreshNames;
import org.inkhorn.frontend.Tidier;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Theory;
import org.inkhorn.source.Source;

/** The sorts and datatypes that a file has declared so far, and the names that it has given out. */
public final class Signature {
  /** A sort constructor: {@code body} with the parameters filled in. */
  private record Template(List<String> parameters, Sort body) {}

  private static final Set<String> IGNORED =
      Set.of(
          "set-logic",
          "set-info",
          "set-option",
          "get-info",
          "get-option",
          "get-model",
          "get-proof",
          "get-value",
          "get-assignment",
          "get-assertions",
          "get-unsat-core",
          "echo");
  private static final String Z3_LIST =
      "(declare-datatype List (par (T) ((nil) (insert (head T) (tail (List T))))))";
  private static final int MAX_SORT_SIZE = 10_000;

  private final Theory base;
  private final String prefix;
  private final Map<String, Template> sorts = new HashMap<>();
  private final FreshNames sortNames = new FreshNames();
  private final FreshNames names = new FreshNames();
  private final List<Sort.Opaque> opaqueSorts = new ArrayList<>();
  private final Set<Datatype> datatypes = new LinkedHashSet<>();
  private final Constructors constructors = new Constructors(this);
  private final List<Symbol.Uninterpreted> functions = new ArrayList<>();

  public Signature(Theory base, String prefix) {
    this.base = base;
    this.prefix = prefix;
    Map.of("Int", Sort.INT, "Real", Sort.REAL, "Bool", Sort.BOOL)
        .forEach((name, sort) -> sorts.put(name, new Template(List.of(), sort)));
    sorts.put(
        "Array",
        new Template(
            List.of("I", "E"), new Sort.Array(new Sort.Parameter("I"), new Sort.Parameter("E"))));
  }

  /**
   * Carries out a command that means the same in every dialect, and refuses any other.
   *
   * @param arbitrary whether a counterexample may choose the set that a declared sort stands for
   */
  public void run(SExpr command, boolean arbitrary) {
    switch (command.head()) {
      case "declare-sort" -> {
        if (command.size() != 2 && command.shaped(3, "(declare-sort NAME 0)").get(2).index() != 0) {
          throw command.error("a declared sort with parameters is not supported");
        }
        declare(command.get(1), List.of(), opaqueSort(command.get(1).symbol(), arbitrary));
      }
      case "define-sort" -> {
        List<String> parameters =
            command.shaped(4, "(define-sort NAME (PARAMETER...) SORT)").get(2).symbols();
        declare(command.get(1), parameters, sort(command.get(3), generic(parameters)));
      }
      case "declare-datatype", "declare-datatypes" -> new DatatypeReader(this, command).declare();
      default -> {
        if (!IGNORED.contains(command.head())) {
          throw command.error("the command " + command.head() + " is not supported");
        }
      }
    }
  }

  /** A name for a symbol of the theory: the file's own, unless the file overloads it. */
  public String name(String wanted) {
    return names.fresh(prefix + wanted);
  }

  public Sort.Opaque opaqueSort(String name, boolean arbitrary) {
    Sort.Opaque sort = new Sort.Opaque(sortName(name), arbitrary);
    opaqueSorts.add(sort);
    return sort;
  }

  public Symbol.Uninterpreted function(String name, List<Sort> parameters, Sort result) {
    Symbol.Uninterpreted function = new Symbol.Uninterpreted(name(name), parameters, result);
    functions.add(function);
    return function;
  }

  /** A datatype of the theory that the file does not name. The caller defines it. */
  public Datatype datatype(String name, List<String> parameters) {
    Datatype datatype = new Datatype(sortName(name), parameters);
    datatypes.add(datatype);
    return datatype;
  }

  public Constructors constructors() {
    return constructors;
  }

  public Theory theory(List<Predicate> predicates) {
    return new Theory(opaqueSorts, List.copyOf(datatypes), functions, predicates);
  }

  /** Tidies clauses so that no variable hides a name of the theory. */
  public Tidier tidier(List<Predicate> predicates) {
    return new Tidier(FreshNames.declaredIn(base.plus(theory(predicates))));
  }

  /** Each name as a sort parameter. */
  public static Map<String, Sort> generic(List<String> parameters) {
    Map<String, Sort> generic = new LinkedHashMap<>();
    parameters.forEach(name -> generic.put(name, new Sort.Parameter(name)));
    return generic;
  }

  public List<Sort> sorts(List<SExpr> expressions, Map<String, Sort> parameters) {
    return expressions.stream().map(e -> sort(e, parameters)).toList();
  }

  /** A function sort is an array, curried. */
  public Sort sort(SExpr e, Map<String, Sort> parameters) {
    if (e.startsWith("_")) {
      if (!e.get(1).is("BitVec")) {
        throw e.error("the sort " + e.get(1).text() + " is not supported");
      }
      return e.locating(() -> new Sort.BitVec(e.shaped(3, "(_ BitVec WIDTH)").get(2).index()));
    }
    String name = e.name().symbol();
    List<Sort> arguments = e.isList() ? sorts(e.from(1), parameters) : List.of();
    Sort parameter = parameters.get(name);
    if (parameter != null && arguments.isEmpty()) {
      return parameter;
    }
    if (name.equals("=>") && arguments.size() >= 2) {
      Sort result = arguments.get(arguments.size() - 1);
      for (int i = arguments.size() - 2; i >= 0; i--) {
        result = new Sort.Array(arguments.get(i), result);
      }
      return result;
    }
    if (name.equals("List")) {
      declareZ3List();
    }
    Template template = sorts.get(name);
    if (template == null) {
      throw e.error(
          Set.of("String", "Seq", "RegLan", "Set", "Float32", "Float64", "RoundingMode")
                  .contains(name)
              ? "the sort " + name + " is not supported"
              : "unknown sort " + name);
    }
    if (template.parameters().size() != arguments.size()) {
      throw e.error(
          Arity.mismatch("the sort " + name, template.parameters().size(), arguments.size()));
    }
    Sort sort = template.body().instantiate(bind(template.parameters(), arguments));
    if (size(sort) > MAX_SORT_SIZE) {
      throw e.error("this sort has more than " + MAX_SORT_SIZE + " parts");
    }
    return sort;
  }

  private static int size(Sort sort) {
    return 1 + Sort.argumentsOf(sort).stream().mapToInt(Signature::size).sum();
  }

  /** Pairs each parameter with its argument, in order. */
  public static <P, A> Map<P, A> bind(List<P> parameters, List<A> arguments) {
    Map<P, A> bound = new LinkedHashMap<>();
    for (int i = 0; i < parameters.size(); i++) {
      bound.put(parameters.get(i), arguments.get(i));
    }
    return bound;
  }

  /** Z3's {@code List} is declared when it is first used, since many files have their own. */
  void declareZ3List() {
    if (!sorts.containsKey("List")) {
      run(SExprReader.commands(new Source("List", Z3_LIST)).get(0), false);
    }
  }

  void declare(SExpr name, List<String> parameters, Sort body) {
    if (sorts.putIfAbsent(name.symbol(), new Template(parameters, body)) != null) {
      throw name.error("the sort " + name.text() + " is already declared");
    }
  }

  void forget(SExpr name) {
    sorts.remove(name.symbol());
  }

  /** The datatypes that were there before this file, and that it does not use yet. */
  List<Datatype> reusable() {
    return base.datatypes().stream().filter(datatype -> !datatypes.contains(datatype)).toList();
  }

  void reuse(Datatype datatype) {
    datatypes.add(datatype);
    sortNames.take(datatype.name());
    FreshNames.declaredIn(new Theory(List.of(), List.of(datatype), List.of(), List.of()))
        .forEach(names::take);
  }

  private String sortName(String wanted) {
    return sortNames.fresh(prefix + wanted);
  }
}
