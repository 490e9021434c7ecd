package org.inkhorn.frontend.smtlib.interpret;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.jspecify.annotations.Nullable;

/** What the commands of a well-formed file declare and state, still as text. */
public final class ScriptText {
  /** A declared function has no body, and only sorts for parameters. */
  record FunctionText(
      List<SExpr> parameters,
      SExpr result,
      @Nullable SExpr body,
      boolean recursive,
      boolean polymorphic) {}

  /** A constructor. Each field is {@code (SELECTOR SORT)}. */
  record Variant(String name, List<SExpr> fields, DatatypeText datatype) {}

  record DatatypeText(List<String> parameters, List<Variant> variants) {}

  private static final Set<String> STATEMENTS =
      Set.of("prove", "assert-not", "assert", "rule", "query");

  final Map<String, FunctionText> functions = new LinkedHashMap<>();
  final Map<String, DatatypeText> datatypes = new HashMap<>();
  final Map<String, List<Variant>> constructors = new HashMap<>();
  final Set<String> selectors = new HashSet<>();

  /** The commands {@code declare-sort} and {@code define-sort}, by the name that they give. */
  final Map<String, SExpr> sorts = new HashMap<>();

  /** The terms that have a {@code :named} attribute. */
  final Map<String, SExpr> named = new HashMap<>();

  /** The sorts of the variables of {@code declare-var}. */
  final Map<String, SExpr> ruleVariables = new LinkedHashMap<>();

  /** The commands that assert or ask something. */
  final List<SExpr> statements = new ArrayList<>();

  /** Names with several meanings, which only sorts would tell apart. */
  final Set<String> overloaded = new HashSet<>();

  private final Set<String> relations = new HashSet<>();
  private boolean tip;

  /** The equations that give declared functions their values, by the name of the function. */
  final Map<String, List<EquationText>> equations = new HashMap<>();

  /** The assertions that are {@code defining} serve as equations, and are no statements. */
  public ScriptText(List<SExpr> commands, Set<SExpr> defining) {
    this(commands);
    statements.removeAll(defining);
    commands.stream()
        .filter(defining::contains)
        .flatMap(axiom -> EquationText.of(formula(axiom), this).stream())
        .forEach(
            e -> equations.computeIfAbsent(e.call().head(), unused -> new ArrayList<>()).add(e));
  }

  public ScriptText(List<SExpr> commands) {
    for (SExpr command : commands) {
      run(command);
    }
    findNamed(commands);
    for (String name : functions.keySet()) {
      if (constructors.containsKey(name) || selectors.contains(name) || isTester(name)) {
        overloaded.add(name);
      }
    }
    for (String name : selectors) {
      if (constructors.containsKey(name) || isTester(name)) {
        overloaded.add(name);
      }
    }
  }

  boolean isTip() {
    return tip;
  }

  boolean isTester(String name) {
    return name.startsWith("is-") && constructors.containsKey(name.substring(3));
  }

  boolean declares(String name) {
    return functions.containsKey(name)
        || constructors.containsKey(name)
        || selectors.contains(name);
  }

  /** Whether the name surely means what the file declares it to. */
  boolean isUnambiguous(String name) {
    return !overloaded.contains(name) && !Theories.has(name);
  }

  boolean isPredicate(String name) {
    FunctionText function = functions.get(name);
    return function != null
        && function.body() == null
        && (relations.contains(name) || function.result().is("Bool"));
  }

  /** The formula of one of the statements, which may still have {@code par} before it. */
  static SExpr formula(SExpr statement) {
    boolean first = statement.startsWith("rule") || statement.startsWith("query");
    return bare(statement.get(first ? 1 : statement.size() - 1));
  }

  static SExpr bare(SExpr term) {
    return term.startsWith("!") ? bare(term.get(1)) : term;
  }

  private void run(SExpr command) {
    List<SExpr> parts = withoutAttributes(command.from(1));
    // Older TIP files have par around the whole of a declaration.
    boolean par = parts.size() == 1 && parts.get(0).startsWith("par");
    parts = par && !isStatement(command) ? withoutAttributes(parts.get(0).get(2).items()) : parts;
    switch (command.head()) {
      case "declare-sort", "define-sort" -> sorts.put(parts.get(0).text(), command);
      case "declare-datatype" -> datatype(parts.get(0), parts.get(parts.size() - 1));
      case "declare-datatypes" -> datatypes(parts.get(0).items(), parts.get(1).items());
      case "declare-var" -> {
        ruleVariables.put(parts.get(0).text(), parts.get(1));
        function(parts, null, false, par);
      }
      case "declare-rel" -> {
        relations.add(parts.get(0).text());
        add(parts.get(0), new FunctionText(parts.get(1).items(), parts.get(1), null, false, false));
      }
      case "declare-fun", "declare-const" -> function(parts, null, false, par);
      case "define-fun", "define-const", "define-fun-rec" -> {
        boolean recursive = command.startsWith("define-fun-rec");
        function(parts.subList(0, parts.size() - 1), parts.get(parts.size() - 1), recursive, par);
      }
      case "define-funs-rec" -> {
        for (int i = 0; i < parts.get(0).size(); i++) {
          function(
              withoutAttributes(parts.get(0).get(i).items()), parts.get(1).get(i), true, false);
        }
      }
      case "prove", "assert-not" -> tip = true;
      default -> {}
    }
    if (isStatement(command)) {
      statements.add(command);
    }
  }

  private static boolean isStatement(SExpr command) {
    return STATEMENTS.contains(command.head());
  }

  /** An attribute is a keyword, and perhaps a word after it. */
  private static List<SExpr> withoutAttributes(List<SExpr> items) {
    List<SExpr> kept = new ArrayList<>();
    boolean afterKeyword = false;
    for (int i = 0; i < items.size(); i++) {
      SExpr item = items.get(i);
      boolean keyword = item.kind() == SExpr.Kind.KEYWORD;
      if (!keyword && (!afterKeyword || item.isList() || i == items.size() - 1)) {
        kept.add(item);
      }
      afterKeyword = keyword;
    }
    return kept;
  }

  /** The head is a name, perhaps parameters, and a sort, with {@code par} round all or the rest. */
  private void function(List<SExpr> head, @Nullable SExpr body, boolean recursive, boolean par) {
    boolean polymorphic = par || head.get(0).is("par");
    List<SExpr> parts = head.get(0).is("par") ? withoutAttributes(head.get(2).items()) : head;
    List<SExpr> rank = parts.subList(1, parts.size());
    if (rank.get(rank.size() - 1).startsWith("par")) {
      polymorphic = true;
      SExpr inner = rank.get(rank.size() - 1).get(2);
      rank = inner.isList() && inner.get(0).isList() ? inner.items() : List.of(inner);
    }
    List<SExpr> parameters = rank.size() < 2 ? List.of() : rank.get(rank.size() - 2).items();
    add(
        parts.get(0),
        new FunctionText(parameters, rank.get(rank.size() - 1), body, recursive, polymorphic));
  }

  private void add(SExpr name, FunctionText function) {
    if (functions.put(name.text(), function) != null) {
      overloaded.add(name.text());
    }
  }

  private void datatypes(List<SExpr> heads, List<SExpr> bodies) {
    for (int i = 0; i < bodies.size(); i++) {
      if (heads.isEmpty() || !heads.get(0).isList()) {
        List<SExpr> old = withoutAttributes(bodies.get(i).items());
        datatype(old.get(0), heads, old.subList(1, old.size()));
      } else {
        datatype(heads.get(i).get(0), bodies.get(i));
      }
    }
  }

  private void datatype(SExpr name, SExpr body) {
    boolean par = body.startsWith("par");
    datatype(name, par ? body.get(1).items() : List.of(), (par ? body.get(2) : body).items());
  }

  private void datatype(SExpr name, List<SExpr> parameters, List<SExpr> variants) {
    DatatypeText datatype = new DatatypeText(names(parameters), new ArrayList<>());
    datatypes.put(name.text(), datatype);
    for (SExpr written : variants) {
      List<SExpr> fields = new ArrayList<>();
      for (SExpr field : written.operands()) {
        if (field.isList()) {
          fields.add(field);
          selectors.add(field.get(0).text());
        }
      }
      Variant variant = new Variant(written.name().text(), fields, datatype);
      datatype.variants().add(variant);
      constructors.computeIfAbsent(variant.name(), unused -> new ArrayList<>()).add(variant);
    }
  }

  static List<String> names(List<SExpr> symbols) {
    return symbols.stream().map(SExpr::text).toList();
  }

  private void findNamed(List<SExpr> commands) {
    Deque<SExpr> pending = new ArrayDeque<>(commands);
    while (!pending.isEmpty()) {
      SExpr list = pending.pop();
      for (int i = 0; i < list.size(); i++) {
        SExpr item = list.get(i);
        if (item.isList()) {
          pending.push(item);
        } else if (item.text().equals(":named") && list.startsWith("!") && i + 1 < list.size()) {
          if (named.put(list.get(i + 1).text(), list.get(1)) != null) {
            overloaded.add(list.get(i + 1).text());
          }
        }
      }
    }
  }
}
