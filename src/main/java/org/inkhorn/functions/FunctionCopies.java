package org.inkhorn.functions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;

/**
 * Copies the equations of a {@code def} for the functions that a call passes to it. Calls whose
 * lambdas differ only in the names of variables share a copy, in whichever command they stand, so
 * that a lemma about one such call serves the next.
 */
public final class FunctionCopies extends Specialiser {
  private static final int MOST_COPIES = 200;

  /** The functions that are defined already. */
  public interface Known {
    Optional<FunctionSource> source(Predicate function);

    List<FunctionSource> sources();

    boolean isTaken(String name);
  }

  /** A copy whose equations are still to be written, with the arguments that it stands for. */
  private record Wanted(
      Predicate copy,
      FunctionSource.Copied copied,
      FunctionSource source,
      List<Term> arguments,
      Place place) {}

  private final CallSymbols symbols;
  private final Known known;
  private final List<Wanted> wanted = new ArrayList<>();
  private final Set<String> variables = new HashSet<>();
  private Place place;
  private int closures;

  public FunctionCopies(CallSymbols symbols, Known known, Place place) {
    this.symbols = symbols;
    this.known = known;
    this.place = place;
  }

  public static boolean hasLambda(Term term) {
    return Terms.subterms(List.of(term)).anyMatch(Form.LAMBDA::isAt);
  }

  /** The term with calls of copies in place of the calls that pass functions. */
  public Term specialised(Term term) {
    return hasLambda(term) ? within(term, new HashMap<>()) : term;
  }

  public FunctionEquations specialised(FunctionEquations written) {
    List<Equation> equations = new ArrayList<>();
    for (Equation old : written.equations()) {
      place = old.place();
      avoid(old.patterns());
      equations.add(
          new Equation(
              old.label(),
              old.patterns(),
              specialised(old.guard()),
              specialised(old.body()),
              place));
    }
    return new FunctionEquations(written.function(), written.place(), equations, written.measure());
  }

  /** Whether some call has needed a copy that is not known. */
  public boolean wantsMore() {
    return !wanted.isEmpty();
  }

  /** Writes the equations of the new copies, and of those that these need in turn. */
  public List<FunctionSource> make() {
    List<FunctionSource> made = new ArrayList<>();
    while (made.size() < wanted.size()) {
      Wanted next = wanted.get(made.size());
      place = next.place();
      made.add(new FunctionSource(equations(next), symbols, "", next.copied()));
    }
    return made;
  }

  private Term within(Term term, Map<Var, Term> values) {
    avoid(List.of(term));
    try {
      return data(value(term, values));
    } catch (Escape escape) {
      throw new InputError(
          place,
          "no copy can be made for this function argument, since it is stored, compared, returned or made ever larger; pass a variable, which is an array");
    }
  }

  private void avoid(List<? extends Term> terms) {
    Terms.subterms(terms)
        .forEach(
            part -> {
              if (part instanceof Var variable) {
                variables.add(variable.name());
              }
            });
  }

  private FunctionEquations equations(Wanted copy) {
    FunctionSource source = copy.source();
    Predicate original = copy.copied().original();
    Instantiation sorts =
        Instantiation.of(original.general().typeArguments(), original.typeArguments());
    List<Equation> equations = new ArrayList<>();
    for (Equation old : source.equations().equations()) {
      List<Term> terms =
          Stream.concat(Stream.of(old.guard(), old.body()), old.patterns().stream())
              .map(term -> symbols.adopt(term, source.symbols, sorts))
              .toList();
      variables.clear();
      avoid(terms);
      Map<Var, Term> values = new HashMap<>();
      List<Term> patterns = opened(terms.subList(2, terms.size()), copy.arguments(), values);
      equations.add(
          new Equation(
              old.label(),
              patterns,
              within(terms.get(0), values),
              within(terms.get(1), values),
              place));
    }
    FunctionEquations.Measure measure = source.equations().measure();
    if (measure == null || measure.makesCalls()) {
      return new FunctionEquations(copy.copy(), place, equations, null);
    }
    avoid(measure.parameters());
    Map<Var, Term> values = new HashMap<>();
    List<Term> parameters =
        opened(measure.parameters().stream().map(sorts::term).toList(), copy.arguments(), values);
    List<Term> ranks =
        measure.ranks().stream().map(rank -> within(sorts.term(rank), values)).toList();
    return new FunctionEquations(
        copy.copy(),
        place,
        equations,
        new FunctionEquations.Measure(
            parameters.stream().map(Var.class::cast).toList(),
            ranks,
            ranks.stream().anyMatch(symbols::needsAtoms),
            place));
  }

  /** The patterns, with variables for what a closure captures in place of its own variable. */
  private List<Term> opened(List<Term> patterns, List<Term> arguments, Map<Var, Term> values) {
    List<Term> opened = new ArrayList<>();
    for (int i = 0; i < patterns.size(); i++) {
      if (!isClosure(arguments.get(i))) {
        opened.add(patterns.get(i));
        continue;
      }
      Var parameter = (Var) patterns.get(i);
      List<Term> formal =
          replaceData(
              List.of(parameter),
              List.of(arguments.get(i)),
              0,
              (captured, data) -> {
                Var variable = fresh(captured.name(), data.sort());
                opened.add(variable);
                return variable;
              });
      values.put(parameter, formal.get(0));
    }
    return opened;
  }

  @Override
  protected Term application(App app, List<Term> arguments) {
    if (arguments.stream().noneMatch(this::isClosure)) {
      return new App(app.symbol(), arguments);
    }
    if (!symbols.isCall(app.symbol()) || wanted.size() > MOST_COPIES) {
      throw new Escape();
    }
    Predicate original = symbols.predicate(app.symbol());
    FunctionSource source = known.source(original).orElseThrow(Escape::new);
    List<Term> passed = new ArrayList<>();
    List<Var> blanks = arguments.stream().map(argument -> new Var("!", argument.sort())).toList();
    List<Term> shapes =
        copyFor(app.symbol(), blanks, arguments, passed).shapes().stream()
            .map(this::spelt)
            .toList();
    FunctionSource.Copied copied = new FunctionSource.Copied(original, shapes);
    Optional<Predicate> existing = existing(copied);
    if (existing.isPresent()) {
      return symbols.call(existing.get(), passed);
    }
    Predicate copy =
        new Predicate(
            name(original, arguments),
            Stream.concat(passed.stream(), Stream.of(app)).map(Term::sort).toList());
    wanted.add(new Wanted(copy, copied, source, arguments, place));
    return symbols.call(copy, passed);
  }

  /** With each closure's text for its symbol, so that the shape means the same in any command. */
  private Term spelt(Term shape) {
    return !isClosure(shape)
        ? shape
        : Form.MATCH.of(
            Stream.concat(
                    Terms.arguments(shape).stream().map(this::spelt),
                    Stream.of(closureOf((App) shape).text()))
                .toList());
  }

  /** A polymorphic copy serves at all its instances. */
  private Optional<Predicate> existing(FunctionSource.Copied sought) {
    for (FunctionSource source : known.sources()) {
      FunctionSource.Copied copied = source.copied;
      if (copied == null || !copied.original().general().equals(sought.original().general())) {
        continue;
      }
      Optional<Predicate> instance =
          Instantiation.NONE
              .matching(copied.original().typeArguments(), sought.original().typeArguments())
              .filter(
                  sorts ->
                      copied.shapes().stream()
                          .map(shape -> symbols.adopt(shape, source.symbols, sorts))
                          .toList()
                          .equals(sought.shapes()))
              .map(sorts -> sorts.predicate(source.function()));
      if (instance.isPresent()) {
        return instance;
      }
    }
    return wanted.stream().filter(w -> w.copied().equals(sought)).map(Wanted::copy).findFirst();
  }

  /** {@code map_double} for a named function, {@code map_fun} for any other; then 2, 3, …. */
  private String name(Predicate original, List<Term> arguments) {
    StringBuilder stem = new StringBuilder(original.name());
    for (Term argument : arguments) {
      if (isClosure(argument)) {
        stem.append('_').append(word(closureOf((App) argument).lambda()));
      }
    }
    String name = stem.toString();
    for (int number = 2; isTaken(name); number++) {
      name = stem.toString() + number;
    }
    return name;
  }

  private boolean isTaken(String name) {
    return known.isTaken(name) || wanted.stream().anyMatch(w -> w.copy().name().equals(name));
  }

  private String word(Term lambda) {
    List<Term> parameters = new ArrayList<>();
    Term body = lambda;
    for (; Form.LAMBDA.isAt(body); body = Terms.arguments(body).get(1)) {
      parameters.add(Terms.arguments(body).get(0));
    }
    if (!(body instanceof App call) || !call.arguments().equals(parameters)) {
      return "fun";
    }
    Symbol symbol = call.symbol();
    String name =
        symbols.isCall(symbol)
            ? symbols.predicate(symbol).name()
            : symbol instanceof Op ? "fun" : symbol.name();
    return name.substring(name.lastIndexOf('.') + 1);
  }

  @Override
  protected Var fresh(String name, Sort sort) {
    Var variable = new Var(name.lines().findFirst().orElse("v"), sort).fresh(variables);
    variables.add(variable.name());
    return variable;
  }

  @Override
  protected Symbol closureSymbol(List<Sort> captured, Sort sort) {
    return new Symbol.Uninterpreted("closure\n" + closures++, captured, sort);
  }

  /** Equal calls are made once anyway, and a clause reads better without more variables. */
  @Override
  protected boolean isNamed(Term value, Term body) {
    return false;
  }

  @Override
  protected int copyCount() {
    return wanted.size();
  }
}
