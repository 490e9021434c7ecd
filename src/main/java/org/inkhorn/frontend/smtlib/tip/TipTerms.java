package org.inkhorn.frontend.smtlib.tip;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.frontend.smtlib.read.Call;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.frontend.smtlib.read.Signature;
import org.inkhorn.frontend.smtlib.read.SortInference;
import org.inkhorn.frontend.smtlib.read.TermReader;
import org.inkhorn.functions.Form;
import org.inkhorn.logic.App;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.source.InputError;
import org.jspecify.annotations.Nullable;

/** Reads the terms of a program, making an instance of a function for each use at new sorts. */
final class TipTerms extends TermReader {
  /** How often a function may call itself at larger sorts before the rest is left uninterpreted. */
  private static final int MAX_NESTING = 3;

  private static final int MAX_INSTANCES = 5000;

  /** A larger term that is used by its name becomes a function. */
  private static final int MAX_NAMED_SIZE = 200;

  /** A function as declared. Its text sees the first {@code visible} templates. */
  record Template(
      SExpr name,
      List<String> sortParameters,
      List<Sort> parameters,
      Sort result,
      @Nullable Text text,
      int visible) {}

  record Text(SExpr parameters, SExpr body) {}

  private record Instance(Template template, List<Sort> sorts) {}

  private final TipProgram program;
  private final Map<String, Map<Template, Integer>> templates = new HashMap<>();
  private final Map<Instance, Symbol> symbols = new HashMap<>();
  private final Map<Symbol, Instance> instances = new HashMap<>();
  private final Map<Symbol, Symbol> callers = new HashMap<>();
  private final Set<Instance> reached = new LinkedHashSet<>();
  private final Set<String> cutOff = new LinkedHashSet<>();
  private final Map<SExpr, Term> namedValues = new HashMap<>();
  private final Map<Symbol, TipProgram.Definition> namedFunctions = new HashMap<>();
  private final boolean tip;

  /** The name of the function whose body is being read. */
  private String owner = "match";

  private int declared;
  private int visible;

  TipTerms(Signature signature, TipProgram program, boolean tip) {
    super(signature, tip);
    this.program = program;
    this.tip = tip;
  }

  /** The number of templates so far. */
  int declared() {
    return declared;
  }

  Set<String> cutOff() {
    return cutOff;
  }

  /** Whether it is a monomorphic function with parameters, that the file gives no body. */
  boolean isOnlyDeclared(Symbol function) {
    Instance instance = instances.get(function);
    return instance != null
        && instance.sorts().isEmpty()
        && instance.template().text() == null
        && !instance.template().parameters().isEmpty();
  }

  /** The function's name, where the file declares it. */
  SExpr declaration(Symbol function) {
    return Objects.requireNonNull(instances.get(function)).template().name();
  }

  void declare(Template template) {
    Map<Template, Integer> overloads =
        templates.computeIfAbsent(template.name().symbol(), name -> new LinkedHashMap<>());
    if (overloads.keySet().stream()
        .anyMatch(other -> other.parameters().equals(template.parameters()))) {
      throw template.name().error(template.name().text() + " is already declared");
    }
    overloads.put(template, declared++);
  }

  /** Finds the faults of a definition, even if nothing calls it. */
  void check(Template template) {
    List<Sort> generic = List.copyOf(Signature.generic(template.sortParameters()).values());
    try {
      define(new Instance(template, generic));
    } catch (InputError fault) {
      // TIP lets a function do arithmetic on a sort parameter, and then be used at numbers only.
      define(new Instance(template, Collections.nCopies(generic.size(), Sort.INT)));
    }
  }

  Term formula(SExpr e, Map<String, Sort> sorts, int visibleTemplates) {
    visible = visibleTemplates;
    owner = "match";
    return e.locating(() -> read(e, Sort.BOOL, Map.of(), sorts));
  }

  /**
   * Adds to the program a function, with integers for any sort parameters, and all that it calls.
   */
  void reach(Template template) {
    reach(
        symbol(
            new Instance(
                template, Collections.nCopies(template.sortParameters().size(), Sort.INT))));
  }

  /** Adds to the program all the functions that the term needs. */
  void reach(Term term) {
    TipProgram.symbols(term).forEach(this::reach);
  }

  private void reach(Symbol function) {
    TipProgram.Definition named = namedFunctions.remove(function);
    if (named != null) {
      program.definitions.put(function, named);
      reach(named.body());
    }
    Instance instance = instances.get(function);
    if (instance == null || !reached.add(instance)) {
      return;
    }
    SExpr name = instance.template().name();
    if (reached.size() > MAX_INSTANCES) {
      throw name.error(
          "the functions are used at more than " + MAX_INSTANCES + " combinations of sorts");
    }
    long nesting =
        Stream.iterate(function, Objects::nonNull, callers::get)
            .filter(f -> TipProgram.name(f).equals(name.text()))
            .count();
    if (nesting > MAX_NESTING && !instance.sorts().isEmpty()) {
      cutOff.add(name.text());
      return;
    }
    TipProgram.Definition definition = define(instance);
    if (definition != null) {
      program.definitions.put(function, definition);
      for (Symbol callee : TipProgram.symbols(definition.body())) {
        if (!reached.contains(instances.get(callee))) {
          callers.put(callee, function);
          reach(callee);
        }
      }
    }
  }

  /** The sort arguments of the functions reached so far, and their parts. */
  Set<Sort> sortsInUse() {
    Set<Sort> found = new LinkedHashSet<>();
    Graphs.components(
            reached.stream().flatMap(instance -> instance.sorts().stream()).toList(),
            Sort::argumentsOf)
        .forEach(found::addAll);
    return found;
  }

  /**
   * Whether at these sorts a generic formula speaks of a polymorphic function in use, or of none.
   */
  boolean isRelevant(Term generic, Map<String, Sort> sorts) {
    List<Instance> used = new ArrayList<>();
    for (Symbol symbol : TipProgram.symbols(generic)) {
      Instance instance = instances.get(symbol);
      if (instance != null && !instance.sorts().isEmpty()) {
        used.add(
            new Instance(
                instance.template(),
                instance.sorts().stream().map(s -> s.instantiate(sorts)).toList()));
      }
    }
    return used.isEmpty() || used.stream().anyMatch(reached::contains);
  }

  private TipProgram.@Nullable Definition define(Instance instance) {
    Template template = instance.template();
    Text text = template.text();
    if (text == null) {
      return null;
    }
    Map<String, Sort> sorts = Signature.bind(template.sortParameters(), instance.sorts());
    Map<String, Var> parameters = variables(text.parameters(), sorts);
    visible = template.visible();
    owner = template.name().text();
    Term body =
        text.body()
            .locating(
                () -> read(text.body(), template.result().instantiate(sorts), parameters, sorts));
    return new TipProgram.Definition(List.copyOf(parameters.values()), body, template.name());
  }

  private Symbol.Uninterpreted symbol(Instance instance) {
    Template template = instance.template();
    Map<String, Sort> sorts = Signature.bind(template.sortParameters(), instance.sorts());
    Symbol symbol =
        symbols.computeIfAbsent(
            instance,
            unused ->
                program.declare(
                    template.name().symbol(),
                    instance.sorts().stream()
                        .map(sort -> "_" + Identifiers.of(sort))
                        .collect(Collectors.joining()),
                    template.parameters().stream().map(sort -> sort.instantiate(sorts)).toList(),
                    template.result().instantiate(sorts)));
    instances.put(symbol, instance);
    return (Symbol.Uninterpreted) symbol;
  }

  private List<Template> overloads(String name) {
    return templates.getOrDefault(name, Map.of()).entrySet().stream()
        .filter(entry -> entry.getValue() < visible)
        .map(Map.Entry::getKey)
        .toList();
  }

  @Override
  protected boolean declares(String name) {
    return !overloads(name).isEmpty();
  }

  @Override
  protected @Nullable Term call(Call call) {
    List<Template> overloads = new ArrayList<>(overloads(call.name()));
    overloads.sort(
        Comparator.comparing(
            template -> !template.parameters().equals(SortInference.sorts(call.arguments()))));
    for (Template template : overloads) {
      Map<String, Sort> sorts =
          call.match(template.sortParameters(), template.parameters(), template.result());
      if (sorts == null) {
        continue;
      }
      if (!sorts.values().stream().allMatch(SortInference::isKnown)) {
        throw new IllFormed(
            "cannot tell the sort arguments of "
                + call.name()
                + "; give them with (_ "
                + call.name()
                + " SORT...)");
      }
      Symbol.Uninterpreted function = symbol(new Instance(template, List.copyOf(sorts.values())));
      return new App(function, SortInference.coerce(call.arguments(), function.parameters()));
    }
    return null;
  }

  @Override
  protected Term sharing(List<Term> terms, Function<List<Term>, Term> use) {
    Map<String, Term> values = new LinkedHashMap<>();
    terms.forEach(term -> values.put("v!" + values.size(), term));
    return let(values, names -> use.apply(List.copyOf(names.values())));
  }

  @Override
  protected Term let(Map<String, Term> values, Function<Map<String, Term>, Term> body) {
    Map<String, Term> names = new LinkedHashMap<>();
    values.forEach(
        (name, value) ->
            names.put(
                name, value.size() == 1 ? value : fresh(name, SortInference.known(value).sort())));
    Term term = body.apply(names);
    List<String> order = List.copyOf(values.keySet());
    for (int i = order.size() - 1; i >= 0; i--) {
      Term value = Objects.requireNonNull(values.get(order.get(i)));
      if (value.size() > 1) {
        term =
            Form.LET.of(
                Objects.requireNonNull(names.get(order.get(i))), value, SortInference.known(term));
      }
    }
    return term;
  }

  @Override
  protected Term quantify(boolean universal, List<Var> bound, Supplier<Term> body) {
    return new Term.Quantified(universal, bound, body.get());
  }

  @Override
  protected @Nullable Term unspecified(List<Term> arguments, Sort sort) {
    if (!tip) {
      return null;
    }
    Symbol open = program.declare(owner + "_unspecified", "", SortInference.sorts(arguments), sort);
    program.unspecified.add(open);
    return new App(open, arguments);
  }

  @Override
  protected Supplier<Term> abbreviation(SExpr name, Supplier<Term> reading) {
    int earlier = visible;
    return () -> {
      Term value = namedValues.get(name);
      if (value == null) {
        int outer = visible;
        visible = earlier;
        value = reading.get();
        visible = outer;
        if (value.size() > MAX_NAMED_SIZE) {
          Symbol function = program.declare(name.text(), "", List.of(), value.sort());
          namedFunctions.put(function, new TipProgram.Definition(List.of(), value, name));
          value = Terms.app(function);
        }
        namedValues.put(name, value);
      }
      return value;
    };
  }

  @Override
  protected Term lambda(Var parameter, Term body) {
    return Form.LAMBDA.of(parameter, body);
  }

  @Override
  protected Term matched(Term term) {
    return term;
  }

  @Override
  protected List<Term> destructure(Term matched, Term pattern) {
    return pattern instanceof Var ? List.of(pattern) : Terms.arguments(pattern);
  }

  @Override
  protected Term match(Term matched, List<Case> cases) {
    List<Term> parts = new ArrayList<>(List.of(matched));
    cases.forEach(c -> parts.addAll(List.of(c.pattern(), SortInference.known(c.body()))));
    return Form.MATCH.of(parts);
  }
}
