package org.inkhorn.frontend.smtlib.interpret;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.inkhorn.frontend.smtlib.interpret.Environment.Cell;
import org.inkhorn.frontend.smtlib.interpret.HornText.GroundAtom;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Bool;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Unknown;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.jspecify.annotations.Nullable;

/**
 * Looks for values that make an assertion false, when the atoms that hold are the premises and the
 * one that fails is the conclusion.
 *
 * <p>It is a backtracking search with propagation. A demand that a term have some value is taken
 * apart into demands on its parts, until it reaches a variable or can be evaluated. Where that
 * stalls, the search branches on a disjunction, or else guesses a variable. It answers "false" only
 * if every branch failed without a guess.
 */
final class InstanceSearch {
  private record Demand(SExpr term, Environment environment, TextValue wanted) {}

  private record Sought(Cell cell, SExpr sort) {}

  private static final List<List<Demand>> MET = List.of(List.of());
  private static final List<List<Demand>> FAILED = List.of();

  private final Evaluation evaluation;
  private final ScriptText script;
  private final List<GroundAtom> premises;
  private final List<GroundAtom> conclusions;
  private final List<TextValue> hints;
  private final List<Sought> variables = new ArrayList<>();

  InstanceSearch(
      Evaluation evaluation,
      List<GroundAtom> premises,
      @Nullable GroundAtom conclusion,
      List<TextValue> hints) {
    this.evaluation = evaluation;
    this.script = evaluation.script;
    this.premises = premises;
    this.conclusions = conclusion == null ? List.of() : List.of(conclusion);
    this.hints = hints;
  }

  TextValue violates(SExpr statement) {
    SExpr formula = ScriptText.formula(statement);
    boolean query = statement.startsWith("query");
    if (query && !formula.isList() && script.isPredicate(formula.text())) {
      return Bool.of(premises.stream().anyMatch(atom -> atom.predicate().equals(formula.text())));
    }
    script.ruleVariables.forEach((name, sort) -> evaluation.constants.put(name, seek(sort)));
    long reserved = evaluation.allowance.reserve();
    try {
      evaluation.allowance.spend(variables.size() / 4);
      return meet(List.of(new Demand(formula, Environment.NONE, Bool.of(query))));
    } catch (Allowance.Spent | StackOverflowError givenUp) {
      return Unknown.UNFINISHED;
    } finally {
      evaluation.allowance.release(reserved);
      evaluation.trail.clear();
    }
  }

  private Cell seek(SExpr sort) {
    Cell cell = new Cell(null);
    variables.add(new Sought(cell, sort));
    return cell;
  }

  private TextValue meet(List<Demand> demands) {
    List<Demand> waiting = demands;
    List<List<Demand>> fewest;
    int branching;
    int assigned;
    do {
      assigned = evaluation.trail.size();
      Deque<Demand> agenda = new ArrayDeque<>(waiting);
      waiting = new ArrayList<>();
      fewest = null;
      branching = -1;
      while (!agenda.isEmpty()) {
        Demand demand = agenda.pop();
        List<List<Demand>> ways = ways(demand);
        if (ways != null && ways.isEmpty()) {
          return Bool.FALSE;
        }
        if (ways != null && ways.size() == 1) {
          ways.get(0).forEach(agenda::push);
          continue;
        }
        if (ways != null && (fewest == null || ways.size() < fewest.size())) {
          fewest = ways;
          branching = waiting.size();
        }
        waiting.add(demand);
      }
    } while (evaluation.trail.size() > assigned);
    if (fewest == null) {
      return waiting.isEmpty() ? Bool.TRUE : guess(waiting);
    }
    waiting.remove(branching);
    return branch(fewest, waiting);
  }

  private TextValue branch(List<List<Demand>> ways, List<Demand> others) {
    TextValue none = Bool.TRUE;
    int assigned = evaluation.trail.size();
    int sought = variables.size();
    for (int i = 0; none != Bool.FALSE && i < ways.size(); i++) {
      List<Demand> all = new ArrayList<>(ways.get(i));
      all.addAll(others);
      none = Theories.and(none, Theories.not(meet(all)));
      takeBack(assigned, sought);
    }
    return Theories.not(none);
  }

  private void takeBack(int assigned, int sought) {
    List<Cell> later = evaluation.trail.subList(assigned, evaluation.trail.size());
    later.forEach(cell -> cell.value = null);
    later.clear();
    variables.subList(sought, variables.size()).clear();
  }

  /** Tries values for a variable that holds up the first of the demands. */
  private TextValue guess(List<Demand> demands) {
    Sought variable = blocking(demands.get(0).term(), demands.get(0).environment());
    if (variable == null) {
      return Unknown.OPEN;
    }
    SmallValues.Choices<TextValue> small = evaluation.smallValues.of(variable.sort());
    List<TextValue> candidates = new ArrayList<>();
    for (TextValue hint : hints) {
      if (!small.complete() && !small.all().isEmpty() && isLike(hint, small.all().get(0))) {
        candidates.add(hint);
      }
    }
    candidates.addAll(small.all());
    boolean settled = small.complete();
    int assigned = evaluation.trail.size();
    int sought = variables.size();
    for (TextValue candidate : candidates) {
      evaluation.assign(variable.cell(), candidate);
      TextValue outcome = meet(demands);
      takeBack(assigned, sought);
      if (outcome == Bool.TRUE) {
        return outcome;
      }
      settled &= outcome == Bool.FALSE;
    }
    return settled ? Bool.FALSE : Unknown.OPEN;
  }

  /** Whether the two look to be of one sort. */
  private static boolean isLike(TextValue hint, TextValue sample) {
    if (hint instanceof TextValue.Word a && sample instanceof TextValue.Word b) {
      return a.width() == b.width();
    }
    return hint instanceof TextValue.Stored
        ? sample instanceof TextValue.Filled
        : hint.getClass() == sample.getClass();
  }

  private @Nullable Sought blocking(SExpr term, Environment environment) {
    evaluation.allowance.spend(1);
    if (term.isList()) {
      for (SExpr part : term.items()) {
        Sought found = blocking(part, environment);
        if (found != null) {
          return found;
        }
      }
      return null;
    }
    Cell cell = evaluation.cell(term.text(), environment);
    if (cell == null || cell.value != null) {
      return null;
    }
    return cell.term != null
        ? blocking(cell.term, cell.environment)
        : variables.stream().filter(v -> v.cell().equals(cell)).findFirst().orElse(null);
  }

  /** The demand is met just if all of one of these lists are. Null if that cannot be said yet. */
  private @Nullable List<List<Demand>> ways(Demand demand) {
    evaluation.allowance.spend(1);
    SExpr term = demand.term();
    Environment environment = demand.environment();
    TextValue wanted = demand.wanted();
    Cell cell =
        term.isList() || term.kind() == SExpr.Kind.NUMBER
            ? null
            : evaluation.cell(term.text(), environment);
    if (cell != null && cell.value == null) {
      if (cell.term != null) {
        return only(cell.term, cell.environment, wanted);
      }
      evaluation.assign(cell, wanted);
      return MET;
    }
    String name = term.name().text();
    List<SExpr> parts = term.operands();
    List<List<Demand>> ways = null;
    if (cell == null && script.declares(name)) {
      ways = script.isUnambiguous(name) ? declared(name, parts, demand) : null;
    } else if (term.isList()) {
      ways = builtIn(term.head(), parts, demand);
    }
    if (ways != null) {
      return ways;
    }
    TextValue met = evaluation.theories.equal(evaluation.value(term, environment), wanted);
    return met instanceof Unknown ? null : met == Bool.TRUE ? MET : FAILED;
  }

  private static List<List<Demand>> only(SExpr term, Environment environment, TextValue wanted) {
    return List.of(List.of(new Demand(term, environment, wanted)));
  }

  private @Nullable List<List<Demand>> declared(String name, List<SExpr> parts, Demand demand) {
    Environment environment = demand.environment();
    ScriptText.FunctionText function = script.functions.get(name);
    if (function != null
        && function.body() != null
        && function.parameters().size() == parts.size()) {
      return only(
          function.body(), evaluation.parameters(function, parts, environment), demand.wanted());
    }
    if (script.isPredicate(name)) {
      List<List<Demand>> ways = new ArrayList<>();
      for (GroundAtom atom : demand.wanted() == Bool.TRUE ? premises : conclusions) {
        if (atom.predicate().equals(name)) {
          ways.addAll(each(parts, environment, atom.arguments()));
        }
      }
      return ways;
    }
    if (script.constructors.containsKey(name)
        && demand.wanted() instanceof TextValue.Constructed data) {
      return data.constructor().equals(name) ? each(parts, environment, data.fields()) : FAILED;
    }
    return null;
  }

  private static List<List<Demand>> each(
      List<SExpr> terms, Environment environment, List<TextValue> values) {
    if (terms.size() != values.size()) {
      return FAILED;
    }
    List<Demand> all = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      all.add(new Demand(terms.get(i), environment, values.get(i)));
    }
    return List.of(all);
  }

  private @Nullable List<List<Demand>> builtIn(String name, List<SExpr> parts, Demand demand) {
    Environment environment = demand.environment();
    TextValue wanted = demand.wanted();
    return switch (name) {
      case "!" -> only(parts.get(0), environment, wanted);
      case "not" -> only(parts.get(0), environment, Theories.not(wanted));
      case "let" -> only(parts.get(1), Evaluation.let(demand.term(), environment), wanted);
      case "forall", "exists" -> {
        if (wanted != Bool.of(name.equals("exists"))) {
          yield null;
        }
        for (SExpr variable : parts.get(0).items()) {
          environment = environment.with(variable.get(0).text(), seek(variable.get(1)));
        }
        yield only(parts.get(1), environment, wanted);
      }
      case "and", "or", "=>", "implies" -> connective(name, parts, demand);
      case "ite", "if" -> {
        TextValue condition = evaluation.value(parts.get(0), environment);
        List<List<Demand>> ways = new ArrayList<>();
        for (Bool truth : Bool.values()) {
          if (condition != Theories.not(truth)) {
            SExpr branch = parts.get(truth == Bool.TRUE ? 1 : 2);
            ways.addAll(each(List.of(parts.get(0), branch), environment, List.of(truth, wanted)));
          }
        }
        yield ways;
      }
      case "=", "iff", "+", "-" -> parts.size() == 2 ? inverted(name, parts, demand) : null;
      default -> null;
    };
  }

  private List<List<Demand>> connective(String name, List<SExpr> operands, Demand demand) {
    boolean oneSuffices = demand.wanted() != Bool.of(name.equals("and"));
    List<Demand> all = new ArrayList<>();
    List<List<Demand>> ways = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      TextValue decisive = Evaluation.decisive(name, i, operands.size());
      if (!oneSuffices) {
        all.add(new Demand(operands.get(i), demand.environment(), Theories.not(decisive)));
        continue;
      }
      TextValue now = evaluation.value(operands.get(i), demand.environment());
      if (now == decisive) {
        return MET;
      }
      if (now instanceof Unknown) {
        ways.addAll(only(operands.get(i), demand.environment(), decisive));
      }
    }
    return oneSuffices ? ways : List.of(all);
  }

  /** Solves for one operand, if the other is known. */
  private @Nullable List<List<Demand>> inverted(String name, List<SExpr> operands, Demand demand) {
    TextValue wanted = demand.wanted();
    Theories theories = evaluation.theories;
    for (int side = 0; side < 2; side++) {
      TextValue known = evaluation.value(operands.get(side), demand.environment());
      TextValue other =
          switch (name) {
            case "+" -> theories.binary("-", wanted, known);
            case "-" -> theories.binary(side == 0 ? "-" : "+", known, wanted);
            default ->
                wanted == Bool.TRUE
                    ? known
                    : known instanceof Bool ? Theories.not(known) : Unknown.OPEN;
          };
      if (!(other instanceof Unknown)) {
        return only(operands.get(1 - side), demand.environment(), other);
      }
    }
    return null;
  }
}
