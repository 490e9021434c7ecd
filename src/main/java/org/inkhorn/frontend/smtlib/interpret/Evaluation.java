package org.inkhorn.frontend.smtlib.interpret;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.frontend.smtlib.interpret.Environment.Cell;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Bool;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Constructed;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Unknown;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates terms as they are written, in Kleene's three-valued logic.
 *
 * <p>A {@code let}, a {@code define-fun} and a lambda are abbreviations, so their arguments are
 * evaluated by need. A recursive function gets values. Connectives go from left to right, and stop
 * when the answer is known. A quantifier tries small values, which settles it only if one is
 * decisive or there are no others. So a value that is not {@link Unknown} is the term's value in
 * every model of the definitions.
 */
public final class Evaluation {
  private static final int MAX_DEPTH = 1200;
  private static final int MAX_TRIALS = 120;

  final ScriptText script;
  final Allowance allowance;
  final Theories theories;
  final SmallValues smallValues;

  /** The values given to declared constants. */
  final Map<String, Cell> constants = new HashMap<>();

  /** The cells that got a value, in order, so that a search can take values back. */
  final List<Cell> trail = new ArrayList<>();

  private int depth;

  public Evaluation(ScriptText script, long steps) {
    this.script = script;
    allowance = new Allowance(steps);
    theories = new Theories(allowance);
    smallValues = new SmallValues(script, allowance);
  }

  /** The value of a closed term. */
  public TextValue valueOf(SExpr term) {
    return attempt(term, Environment.NONE);
  }

  /** Evaluates with a share of the steps, so that a call which never returns leaves some over. */
  TextValue attempt(SExpr term, Environment environment) {
    long reserved = allowance.reserve();
    try {
      return value(term, environment);
    } catch (Allowance.Spent | StackOverflowError givenUp) {
      return Unknown.UNFINISHED;
    } finally {
      allowance.release(reserved);
    }
  }

  TextValue value(SExpr term, Environment environment) {
    allowance.spend(1);
    if (depth == MAX_DEPTH) {
      throw new Allowance.Spent();
    }
    depth++;
    try {
      return term.isList() ? compound(term, environment) : token(term, environment);
    } finally {
      depth--;
    }
  }

  @Nullable Cell cell(String name, Environment environment) {
    Cell local = environment.find(name, allowance);
    return local != null || !script.isUnambiguous(name) ? local : constants.get(name);
  }

  private TextValue token(SExpr token, Environment environment) {
    String name = token.text();
    if (token.kind() == SExpr.Kind.NUMBER) {
      return Theories.literal(name);
    }
    Cell cell = cell(name, environment);
    if (cell != null) {
      return force(cell);
    }
    if (script.declares(name)) {
      return declared(name, List.of(), environment);
    }
    if (name.equals("true") || name.equals("false")) {
      return Bool.of(name.equals("true"));
    }
    SExpr named = script.named.get(name);
    if (named != null) {
      return script.isUnambiguous(name) ? value(named, Environment.NONE) : Unknown.OPEN;
    }
    return name.matches("-[0-9]+(\\.[0-9]*)?") ? Theories.literal(name) : Unknown.OPEN;
  }

  private TextValue force(Cell cell) {
    if (cell.value != null) {
      return cell.value;
    }
    TextValue value = cell.term == null ? Unknown.OPEN : value(cell.term, cell.environment);
    if (!(value instanceof Unknown)) {
      assign(cell, value);
    }
    return value;
  }

  void assign(Cell cell, TextValue value) {
    cell.value = value;
    trail.add(cell);
  }

  private TextValue compound(SExpr term, Environment environment) {
    SExpr head = term.get(0);
    List<SExpr> arguments = term.from(1);
    if (head.isList()) {
      return qualified(head, arguments, environment);
    }
    return switch (term.head()) {
      case "let" -> value(term.get(2), let(term, environment));
      case "forall", "exists" -> quantified(term, environment);
      case "!" -> value(term.get(1), environment);
      case "_", "as" -> qualified(term, List.of(), environment);
      default -> apply(head.text(), arguments, environment);
    };
  }

  static Environment let(SExpr let, Environment outer) {
    Environment inner = outer;
    for (SExpr pair : let.get(1).items()) {
      inner = inner.with(pair.get(0).text(), new Cell(pair.get(1), outer));
    }
    return inner;
  }

  private TextValue apply(String name, List<SExpr> arguments, Environment environment) {
    if (script.declares(name) || script.isTester(name)) {
      return declared(name, arguments, environment);
    }
    return switch (name) {
      case "and", "or", "=>", "implies" -> connective(name, arguments, environment);
      case "ite", "if" -> {
        TextValue condition = value(arguments.get(0), environment);
        yield condition instanceof Bool
            ? value(arguments.get(condition == Bool.TRUE ? 1 : 2), environment)
            : Unknown.OPEN;
      }
      case "match" -> match(arguments, environment);
      case "lambda" ->
          arguments.get(0).size() == 0
              ? value(arguments.get(1), environment)
              : new TextValue.Lambda(arguments.get(0).items(), arguments.get(1), environment);
      case "@", "select" -> {
        TextValue function = value(arguments.get(0), environment);
        for (SExpr argument : arguments.subList(1, arguments.size())) {
          function = applyValue(function, new Cell(argument, environment));
        }
        yield function;
      }
      default -> {
        List<TextValue> values = values(arguments, environment);
        yield values.isEmpty() || !TextValue.areKnown(values)
            ? Unknown.OPEN
            : theories.apply(name, values);
      }
    };
  }

  private List<TextValue> values(List<SExpr> terms, Environment environment) {
    List<TextValue> values = new ArrayList<>(terms.size());
    for (SExpr term : terms) {
      values.add(value(term, environment));
    }
    return values;
  }

  /** The value of the operand at this position that alone decides the connective. */
  static Bool decisive(String connective, int position, int operands) {
    return Bool.of(
        connective.equals("or") || (!connective.equals("and") && position == operands - 1));
  }

  private TextValue connective(String name, List<SExpr> operands, Environment environment) {
    boolean open = false;
    for (int i = 0; i < operands.size(); i++) {
      TextValue operand = value(operands.get(i), environment);
      if (operand == decisive(name, i, operands.size())) {
        return Bool.of(!name.equals("and"));
      }
      open |= operand instanceof Unknown;
    }
    return open ? Unknown.OPEN : Bool.of(name.equals("and"));
  }

  private TextValue applyValue(TextValue function, Cell argument) {
    if (!(function instanceof TextValue.Lambda lambda)) {
      return theories.select(function, force(argument));
    }
    List<SExpr> parameters = lambda.parameters();
    Environment inner = lambda.environment().with(parameters.get(0).get(0).text(), argument);
    return parameters.size() == 1
        ? value(lambda.body(), inner)
        : new TextValue.Lambda(parameters.subList(1, parameters.size()), lambda.body(), inner);
  }

  /** Applies {@code (as NAME SORT)} or {@code (_ NAME INDEX...)}. */
  private TextValue qualified(SExpr identifier, List<SExpr> arguments, Environment environment) {
    SExpr name = identifier.get(1);
    if (identifier.startsWith("as")) {
      if (name.is("const") && arguments.size() == 1) {
        TextValue element = value(arguments.get(0), environment);
        return element instanceof Unknown || script.declares("const")
            ? Unknown.OPEN
            : new TextValue.Filled(element);
      }
      return arguments.isEmpty()
          ? value(name, environment)
          : apply(name.text(), arguments, environment);
    }
    SExpr index = identifier.get(2);
    if (name.text().equals("is")) {
      return test(index.name().text(), value(arguments.get(0), environment));
    }
    if (index.kind() != SExpr.Kind.NUMBER) {
      return declared(name.text(), arguments, environment);
    }
    return arguments.isEmpty()
        ? new TextValue.Word(new BigInteger(name.text().substring(2)), index.index())
        : WordOperations.indexed(identifier, value(arguments.get(0), environment));
  }

  private TextValue declared(String name, List<SExpr> arguments, Environment environment) {
    if (!script.isUnambiguous(name)) {
      return Unknown.OPEN;
    }
    ScriptText.FunctionText function = script.functions.get(name);
    if (function != null) {
      SExpr body = function.body();
      if (body == null && !arguments.isEmpty() && script.equations.containsKey(name)) {
        return byEquations(name, values(arguments, environment));
      }
      return body == null || function.parameters().size() != arguments.size()
          ? Unknown.OPEN
          : value(body, parameters(function, arguments, environment));
    }
    List<TextValue> values = values(arguments, environment);
    if (script.constructors.containsKey(name)) {
      return !TextValue.areKnown(values) ? Unknown.OPEN : new Constructed(name, values);
    }
    if (values.size() != 1) {
      return Unknown.OPEN;
    }
    return script.isTester(name)
        ? test(name.substring(3), values.get(0))
        : field(name, values.get(0));
  }

  private TextValue byEquations(String function, List<TextValue> arguments) {
    if (!TextValue.areKnown(arguments)) {
      return Unknown.OPEN;
    }
    for (EquationText equation : script.equations.getOrDefault(function, List.of())) {
      TextValue value = equation.valueAt(arguments, this);
      if (!(value instanceof Unknown)) {
        return value;
      }
    }
    return Unknown.OPEN;
  }

  Environment parameters(
      ScriptText.FunctionText function, List<SExpr> arguments, Environment caller) {
    Environment inner = function.polymorphic() ? Environment.POLYMORPHIC : Environment.NONE;
    for (int i = 0; i < arguments.size(); i++) {
      SExpr argument = arguments.get(i);
      inner =
          inner.with(
              function.parameters().get(i).get(0).text(),
              function.recursive()
                  ? new Cell(value(argument, caller))
                  : new Cell(argument, caller));
    }
    return inner;
  }

  private static TextValue test(String constructor, TextValue subject) {
    return subject instanceof Constructed data
        ? Bool.of(data.constructor().equals(constructor))
        : Unknown.OPEN;
  }

  private TextValue field(String selector, TextValue subject) {
    if (!(subject instanceof Constructed data)) {
      return Unknown.OPEN;
    }
    List<ScriptText.Variant> namesakes =
        script.constructors.getOrDefault(data.constructor(), List.of());
    Set<Integer> positions = new HashSet<>();
    for (ScriptText.Variant variant : namesakes) {
      int position = variant.fields().size() - 1;
      while (position >= 0 && !variant.fields().get(position).get(0).text().equals(selector)) {
        position--;
      }
      if (variant.fields().size() == data.fields().size()) {
        positions.add(position);
      }
    }
    return positions.size() == 1 && !positions.contains(-1)
        ? data.fields().get(positions.iterator().next())
        : Unknown.OPEN;
  }

  /** The value is open if no case fits. Older TIP files put the default case first. */
  private TextValue match(List<SExpr> parts, Environment environment) {
    if (!(value(parts.get(0), environment) instanceof Constructed subject)) {
      return Unknown.OPEN;
    }
    boolean old = parts.get(1).startsWith("case");
    SExpr fallback = null;
    List<SExpr> cases = old ? parts.subList(1, parts.size()) : parts.get(1).items();
    for (int i = 0; i < cases.size(); i++) {
      SExpr pattern = cases.get(i).get(old ? 1 : 0);
      SExpr body = cases.get(i).get(old ? 2 : 1);
      String name = pattern.name().text();
      if (name.equals(subject.constructor())) {
        Environment inner = environment;
        for (int j = 0; j < subject.fields().size(); j++) {
          inner = inner.with(pattern.get(j + 1).text(), new Cell(subject.fields().get(j)));
        }
        return value(body, inner);
      }
      TextValue sibling = pattern.isList() ? Bool.TRUE : isSibling(name, subject);
      if (sibling instanceof Unknown) {
        return sibling;
      }
      if (sibling == Bool.FALSE) {
        boolean triedLast = (i == 0 && pattern.is("_")) || (old && pattern.is("default"));
        if (!triedLast || !script.isTip()) {
          return value(body, environment.with(name, new Cell(subject)));
        }
        fallback = fallback == null ? body : fallback;
      }
    }
    return fallback == null ? Unknown.OPEN : value(fallback, environment);
  }

  /** Whether the name is a constructor of the subject's datatype, and so no pattern variable. */
  private TextValue isSibling(String name, Constructed subject) {
    TextValue answer = null;
    for (ScriptText.Variant own :
        script.constructors.getOrDefault(subject.constructor(), List.of())) {
      boolean found = own.datatype().variants().stream().anyMatch(v -> v.name().equals(name));
      answer = answer == null || answer == Bool.of(found) ? Bool.of(found) : Unknown.OPEN;
    }
    return answer == null ? Unknown.OPEN : answer;
  }

  private TextValue quantified(SExpr formula, Environment environment) {
    if (environment.polymorphic) {
      return Unknown.OPEN;
    }
    List<SExpr> variables = formula.get(1).items();
    TextValue decisive = Bool.of(formula.startsWith("exists"));
    List<SExpr> sorts = variables.stream().map(variable -> variable.get(1)).toList();
    SmallValues.Choices<List<TextValue>> trials = smallValues.tuples(sorts, MAX_TRIALS);
    boolean settled = trials.complete();
    for (List<TextValue> values : trials.all()) {
      TextValue outcome = attempt(formula.get(2), environment.with(variables, values));
      if (outcome == decisive) {
        return outcome;
      }
      settled &= outcome instanceof Bool;
    }
    return settled ? Theories.not(decisive) : Unknown.OPEN;
  }
}
