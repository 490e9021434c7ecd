package org.inkhorn.frontend.smtlib.tip;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.smtlib.read.Attributes;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.frontend.smtlib.read.Signature;
import org.inkhorn.frontend.smtlib.read.SortInference;
import org.inkhorn.frontend.smtlib.read.TipSpelling;
import org.inkhorn.functions.Form;
import org.inkhorn.logic.App;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Theory;
import org.inkhorn.source.InputError;
import org.jspecify.annotations.Nullable;

/** Carries out the commands of a TIP file, or of plain SMT-LIB with a negated conjecture. */
public final class TipReader {
  private static final int MAX_ASSUMPTION_INSTANCES = 4096;

  /** A formula that waits to be read at the sorts in use. */
  private record Assumed(
      String name, List<String> sortParameters, SExpr formula, int visible, SExpr origin) {}

  private final Theory base;
  private final String prefix;
  private final boolean tip;
  private final Signature signature;
  private final TipProgram program = new TipProgram();
  private final TipTerms terms;
  private final Map<String, Sort> arbitrarySorts = new LinkedHashMap<>();
  private final List<TipTerms.Template> defined = new ArrayList<>();
  private final List<TipTerms.Template> recursive = new ArrayList<>();
  private final Set<String> polymorphicConstants = new HashSet<>();
  private final List<Assumed> assumed = new ArrayList<>();
  private final List<TipProgram.Statement> denied = new ArrayList<>();
  private List<SExpr> written = List.of();
  private @Nullable SExpr checkSat;

  public TipReader(Theory base, String prefix, boolean tip) {
    this.base = base;
    this.prefix = prefix;
    this.tip = tip;
    signature = new Signature(base, prefix);
    terms = new TipTerms(signature, program, tip);
  }

  public Problem read(List<SExpr> commands) {
    runAll(commands);
    return problem(commands);
  }

  /**
   * As {@link #read}, with the axioms that define functions taken as their definitions. Empty if
   * there are none, or if the file cannot be read so.
   */
  public Optional<Problem> readWithEquations(List<SExpr> commands) {
    if (commands.stream().noneMatch(c -> c.startsWith("declare-fun"))
        || commands.stream()
            .noneMatch(c -> c.startsWith("assert") && c.words().anyMatch("forall"::equals))) {
      return Optional.empty();
    }
    try {
      runAll(commands);
      return commands.get(0).locating(this::defineByEquations)
          ? Optional.of(problem(commands))
          : Optional.empty();
    } catch (InputError unsupported) {
      return Optional.empty();
    }
  }

  private boolean defineByEquations() {
    AxiomaticDefinitions definitions = new AxiomaticDefinitions(program, terms);
    Map<SExpr, Term> axioms = new LinkedHashMap<>();
    assumed.stream()
        .filter(a -> a.sortParameters().isEmpty())
        .forEach(a -> axioms.put(a.origin(), terms.formula(a.formula(), Map.of(), a.visible())));
    denied.forEach(statement -> axioms.put(statement.origin(), statement.formula()));
    if (!denied.isEmpty() && denied.stream().allMatch(s -> definitions.mayDefine(s.formula()))) {
      // One of them is the conjecture, and most likely the last that is negated.
      axioms.remove(
          denied.stream()
              .reduce(
                  (a, b) -> Terms.is(a.formula(), Op.NOT) && !Terms.is(b.formula(), Op.NOT) ? a : b)
              .orElseThrow()
              .origin());
    }
    axioms.values().forEach(terms::reach);
    if (!program.find(Form.LAMBDA::isAt).isEmpty()) {
      return false;
    }
    written.stream()
        .filter(axioms::containsKey)
        .forEach(axiom -> definitions.offer(axiom, Objects.requireNonNull(axioms.get(axiom))));
    if (!definitions.define()) {
      return false;
    }
    program.defining.addAll(definitions.absorbed());
    assumed.removeIf(a -> program.defining.contains(a.origin()));
    denied.removeIf(s -> program.defining.contains(s.origin()));
    return true;
  }

  private Problem problem(List<SExpr> commands) {
    stateConjecture();
    // Only TIP, which alone has prove, promises that every function terminates.
    boolean promised = commands.stream().anyMatch(command -> command.startsWith("prove"));
    return commands
        .get(commands.size() - 1)
        .locating(() -> translate(() -> promised || allTerminate(commands)));
  }

  /** Reads the file apart, since a function that nothing uses must not enter the problem. */
  private boolean allTerminate(List<SExpr> commands) {
    TipReader whole = new TipReader(base, prefix, tip);
    try {
      whole.runAll(commands);
      whole.stateConjecture();
      whole.recursive.forEach(whole.terms::reach);
      return whole.translate(() -> false).notes().isEmpty();
    } catch (InputError | IllFormed unsupported) {
      return false;
    }
  }

  private void runAll(List<SExpr> commands) {
    written = commands;
    boolean unconstrained = commands.stream().noneMatch(this::isAssumption);
    SExpr.runEach(commands, command -> run(TipSpelling.normalised(command), unconstrained));
  }

  private void stateConjecture() {
    if (!denied.isEmpty()) {
      Term all =
          denied.size() == 1
              ? denied.get(0).formula()
              : new App(Op.AND, denied.stream().map(TipProgram.Statement::formula).toList());
      program.statements.add(denied.get(denied.size() - 1).with(Terms.app(Op.NOT, all)));
    } else if (!tip && (checkSat != null || !assumed.isEmpty())) {
      throw (checkSat != null ? checkSat : assumed.get(0).origin())
          .error("there is no conjecture: expected (assert (not ...)) or (prove ...)");
    }
  }

  private Problem translate(BooleanSupplier allTerminate) {
    boolean asks = !program.statements.isEmpty();
    program.statements.forEach(goal -> terms.reach(goal.formula()));
    List<Assumed> leftOut = instantiateAssumptions();
    // These are of use to someone who imports the file.
    defined.stream()
        .filter(
            f ->
                f.sortParameters().isEmpty()
                    && Stream.concat(f.parameters().stream(), Stream.of(f.result()))
                        .noneMatch(Sort.Array.class::isInstance))
        .forEach(terms::reach);
    makeFirstOrder();
    List<String> notes = new ArrayList<>(signature.constructors().notes());
    if (!terms.cutOff().isEmpty()) {
      notes.add(
          "recursion at growing sorts is cut off in "
              + String.join(", ", terms.cutOff())
              + "; deeper calls are left unknown, so no verdict rests on them");
    }
    if (!leftOut.isEmpty()) {
      notes.add("a polymorphic assumption applies at no sort in use and is left out");
      mentioned(leftOut).forEach(program.constrained::add);
    }
    // An assumption also holds at the sorts at which it got no instance.
    List<Assumed> polymorphic =
        assumed.stream().filter(a -> !a.sortParameters().isEmpty()).toList();
    if (!polymorphic.isEmpty()) {
      mentioned(polymorphic)
          .filter(polymorphicConstants::contains)
          .forEach(program.constrained::add);
    }
    List<String> unused = unusedRecursive();
    if (asks && !unused.isEmpty() && !allTerminate.getAsBoolean()) {
      notes.add(
          "the unused definition of "
              + String.join(", ", unused)
              + " is left out, and may not terminate; a counterexample takes it to be consistent");
      mentioned(List.of()).forEach(program.constrained::add);
    }
    return new TipTranslation(written, program, signature, terms, tip, notes)
        .problem(prefix, polymorphic.stream().map(a -> prefix + a.name()).toList());
  }

  /** Removes the lambdas, and puts each call that may not return where its value is needed. */
  private void makeFirstOrder() {
    Divergence divergence = new Divergence(program, terms);
    new CallByNeed(program, terms, divergence).run();
    if (!program.find(Form.LAMBDA::isAt).isEmpty()) {
      program.removeLambdas(terms, signature);
      // Applying a lambda has bound its parameter.
      new CallByNeed(program, terms, divergence).run();
    }
    GuardedCalls.lift(program, divergence);
  }

  private List<String> unusedRecursive() {
    Set<SExpr> used =
        program.definitions.values().stream()
            .map(TipProgram.Definition::origin)
            .collect(Collectors.toSet());
    return recursive.stream()
        .map(TipTerms.Template::name)
        .filter(name -> !used.contains(name))
        .map(SExpr::text)
        .toList();
  }

  /** The words of these assumptions, and of the definitions that they might call. */
  private Stream<String> mentioned(List<Assumed> assumptions) {
    return Stream.concat(
            Stream.concat(assumptions.stream().map(Assumed::formula), terms.usedByName()),
            defined.stream().map(f -> Objects.requireNonNull(f.text()).body()))
        .flatMap(SExpr::words);
  }

  private boolean isAssumption(SExpr command) {
    return command.startsWith("assert")
        && (tip || Set.of("forall", "par").contains(Attributes.strip(command.get(1)).head()));
  }

  private void run(SExpr command, boolean unconstrained) {
    switch (command.head()) {
      case "declare-const", "declare-fun" -> declare(command);
      case "define-fun", "define-fun-rec" ->
          define(
              List.of(
                  template(
                      command,
                      command.items().subList(1, Math.max(1, command.size() - 1)),
                      command.get(command.size() - 1),
                      command.startsWith("define-fun") ? 0 : 1)));
      case "define-funs-rec" -> {
        List<SExpr> heads =
            command.shaped(3, "(define-funs-rec (DECLARATION...) (TERM...))").get(1).items();
        SExpr bodies = command.get(2).shaped(heads.size(), "a body for each function");
        List<TipTerms.Template> group = new ArrayList<>();
        for (SExpr head : heads) {
          group.add(template(head, head.items(), bodies.get(group.size()), heads.size()));
        }
        define(group);
      }
      case "assert", "prove", "assert-not" -> state(command);
      case "check-sat" -> checkSat = command.shaped(1, "(check-sat)");
      default -> signature.run(command, unconstrained);
    }
  }

  private static List<String> sortParameters(SExpr e) {
    return e.startsWith("par") ? e.get(1).symbols() : List.of();
  }

  private static SExpr withoutPar(SExpr e) {
    return e.startsWith("par") ? e.shaped(3, "(par (NAME...) ...)").get(2) : e;
  }

  private void declare(SExpr command) {
    List<String> sortParameters = sortParameters(command.get(2));
    Map<String, Sort> sorts = Signature.generic(sortParameters);
    List<SExpr> parameters = List.of();
    SExpr result;
    if (command.startsWith("declare-const")) {
      result = withoutPar(command.shaped(3, "(declare-const NAME SORT)").get(2));
    } else {
      List<SExpr> rank =
          sortParameters.isEmpty()
              ? command.shaped(4, "(declare-fun NAME (SORT...) SORT)").from(2)
              : withoutPar(command.get(2)).shaped(2, "((SORT...) SORT)").items();
      parameters = rank.get(0).items();
      result = rank.get(1);
    }
    if (!sortParameters.isEmpty() && parameters.isEmpty()) {
      polymorphicConstants.add(command.get(1).symbol());
    }
    terms.declare(
        new TipTerms.Template(
            command.get(1),
            sortParameters,
            signature.sorts(parameters, sorts),
            signature.sort(result, sorts),
            null,
            0));
  }

  /** The body sees the functions so far, and the next {@code ahead} ones. */
  private TipTerms.Template template(SExpr whole, List<SExpr> head, SExpr body, int ahead) {
    SExpr name;
    List<String> sortParameters = List.of();
    List<SExpr> rank;
    if (whole.startsWith("par")) {
      sortParameters = sortParameters(whole);
      name = withoutPar(whole).shaped(3, "(NAME ((NAME SORT)...) SORT)").get(0);
      rank = withoutPar(whole).from(1);
    } else if (head.size() == 2 && head.get(1).startsWith("par")) {
      sortParameters = sortParameters(head.get(1));
      name = head.get(0);
      rank = withoutPar(head.get(1)).shaped(2, "(((NAME SORT)...) SORT)").items();
    } else if (head.size() == 3) {
      name = head.get(0);
      rank = head.subList(1, 3);
    } else {
      throw whole.error("expected a name, parameters ((NAME SORT)...) and a result sort");
    }
    SExpr parameters = rank.get(0);
    Map<String, Sort> sorts = Signature.generic(sortParameters);
    return new TipTerms.Template(
        name,
        sortParameters,
        SortInference.sorts(List.copyOf(terms.variables(parameters, sorts).values())),
        signature.sort(rank.get(1), sorts),
        new TipTerms.Text(parameters, body),
        terms.declared() + ahead);
  }

  private void define(List<TipTerms.Template> group) {
    group.stream().filter(f -> f.visible() > terms.declared()).forEach(recursive::add);
    group.forEach(terms::declare);
    group.forEach(terms::check);
    defined.addAll(group);
  }

  private void state(SExpr command) {
    if (checkSat != null) {
      throw command.error(
          "a statement after check-sat is not supported: a file asks one question, except in `inkhorn solve`");
    }
    // TIP may put attributes before the formula.
    SExpr whole =
        (command.get(1).kind() == SExpr.Kind.KEYWORD
                ? command
                : command.shaped(2, "(" + command.head() + " FORMULA)"))
            .get(command.size() - 1);
    SExpr formula = withoutPar(Attributes.strip(whole));
    List<String> parameters = sortParameters(Attributes.strip(whole));
    String name =
        Identifiers.from(Attributes.name(whole), isAssumption(command) ? "assumption" : "goal");
    if (parameters.isEmpty() && whole.words().anyMatch(":named"::equals)) {
      // Later commands may use the names that it gives, and an assumption is otherwise read last.
      terms.formula(
          formula.equals(Attributes.strip(whole)) ? whole : formula, Map.of(), terms.declared());
    }
    if (isAssumption(command)) {
      assumed.add(new Assumed(name, parameters, formula, terms.declared(), command));
      return;
    }
    List<Sort> sorts =
        parameters.stream()
            .map(p -> arbitrarySorts.computeIfAbsent(p, unused -> signature.opaqueSort(p, true)))
            .toList();
    (tip ? program.statements : denied)
        .add(
            new TipProgram.Statement(
                name,
                false,
                terms.formula(formula, Signature.bind(parameters, sorts), terms.declared()),
                command));
  }

  /** Returns those that got no instance. */
  private List<Assumed> instantiateAssumptions() {
    List<Assumed> leftOut = new ArrayList<>();
    Set<Sort> inUse = terms.sortsInUse();
    inUse.addAll(arbitrarySorts.values());
    List<TipProgram.Statement> instances = new ArrayList<>();
    for (Assumed assumption : assumed) {
      Term generic =
          terms.formula(
              assumption.formula(),
              Signature.generic(assumption.sortParameters()),
              assumption.visible());
      List<List<Sort>> choices = List.of(List.of());
      for (int i = 0; i < assumption.sortParameters().size(); i++) {
        choices =
            choices.stream()
                .flatMap(
                    chosen ->
                        inUse.stream()
                            .map(sort -> Stream.concat(chosen.stream(), Stream.of(sort)).toList()))
                .limit(MAX_ASSUMPTION_INSTANCES)
                .toList();
      }
      int before = instances.size();
      for (List<Sort> choice : choices) {
        Map<String, Sort> sorts = Signature.bind(assumption.sortParameters(), choice);
        if (choice.isEmpty() || terms.isRelevant(generic, sorts)) {
          instances.add(
              new TipProgram.Statement(
                  assumption.name(),
                  true,
                  terms.formula(assumption.formula(), sorts, assumption.visible()),
                  assumption.origin()));
        }
      }
      if (instances.size() == before) {
        leftOut.add(assumption);
      }
    }
    instances.forEach(instance -> terms.reach(instance.formula()));
    program.statements.addAll(instances);
    return leftOut;
  }
}
