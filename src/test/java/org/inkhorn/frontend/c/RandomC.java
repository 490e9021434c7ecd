package org.inkhorn.frontend.c;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import java.util.function.ToIntFunction;

/**
 * A random C program, as text and as closures that run it. It has a global {@code g}, a helper
 * {@code h(a)} and {@code f(a, b)}. Loops are short, and {@code g} and each argument stay in {@link
 * #DOMAIN}. A line fails in at most one way whatever the order of evaluation.
 */
final class RandomC {
  static final List<Integer> DOMAIN = List.of(-2, -1, 0, 1, 2);

  /** Marks each divisor, so that a compiled program can test it first. */
  static final String DIVISOR = "/*divisor*/";

  private enum Flow {
    NEXT,
    BREAK,
    CONTINUE,
    RETURN
  }

  @SuppressWarnings("serial")
  private static final class Stop extends RuntimeException {
    Stop(String outcome) {
      super(outcome, null, false, false);
    }
  }

  private record Value(String text, ToIntFunction<int[]> run) {
    int in(int[] store) {
      return run.applyAsInt(store);
    }
  }

  private record Variable(String name, int slot, boolean bool) {
    int set(int[] store, int value) {
      store[slot] = bool ? bit(value != 0) : value;
      return store[slot];
    }
  }

  private interface Action {
    Flow run(int[] store);
  }

  private static final int GLOBAL = 0;
  private static final int RESULT = 1;

  private final Random random;
  private final List<String> lines = new ArrayList<>();
  private final List<Variable> helperParameters;
  private final List<Variable> parameters;
  private final Action helper;
  private final Action function;
  private Map<String, Variable> scope = new TreeMap<>();
  private int slots = RESULT + 1;
  private boolean mayCall;

  RandomC(long seed) {
    random = new Random(seed * 7919);
    lines.add("int g;");
    helperParameters = List.of(variable("a", false));
    helper = function("int h(int a) {", 2);
    mayCall = true;
    parameters = List.of(variable("a", false), variable("b", true));
    function = function("int f(int a, _Bool b) {", 4);
  }

  String text() {
    return String.join("\n", lines) + "\n";
  }

  /** {@code returns G RESULT}, {@code fails LINE} or {@code stops}. */
  String outcome(int a, int b, int g) {
    int[] store = new int[slots];
    store[GLOBAL] = g;
    try {
      int result = call(function, parameters, store, a, b);
      return "returns " + store[GLOBAL] + " " + result;
    } catch (Stop stop) {
      return stop.getMessage();
    }
  }

  private static int call(Action body, List<Variable> parameters, int[] store, int... arguments) {
    for (int i = 0; i < arguments.length; i++) {
      parameters.get(i).set(store, arguments[i]);
    }
    body.run(store);
    return store[RESULT];
  }

  private Variable variable(String name, boolean bool) {
    Variable variable = new Variable(name, slots++, bool);
    scope.put(name, variable);
    return variable;
  }

  private Action function(String heading, int length) {
    lines.add(heading);
    List<Action> actions = new ArrayList<>(List.of(declaration("x")));
    for (int i = 0; i < length; i++) {
      actions.add(statement(2, false));
    }
    actions.add(returning());
    lines.add("}");
    scope.clear();
    return sequence(actions);
  }

  private static Action sequence(List<Action> actions) {
    return store -> {
      for (Action action : actions) {
        Flow flow = action.run(store);
        if (flow != Flow.NEXT) {
          return flow;
        }
      }
      return Flow.NEXT;
    };
  }

  private Action declaration(String name) {
    scope.remove(name);
    Value value = pure(1, false);
    Variable variable = variable(name, random.nextInt(4) == 0);
    return line(
        (variable.bool() ? "_Bool " : "int ") + name + " = " + value.text() + ";",
        s -> variable.set(s, value.in(s)));
  }

  private Action line(String text, ToIntFunction<int[]> effect) {
    lines.add(text);
    return store -> {
      int unused = effect.applyAsInt(store);
      return Flow.NEXT;
    };
  }

  private Action returning() {
    Value value = effectful(1);
    lines.add("return " + value.text() + ";");
    return store -> {
      store[RESULT] = value.in(store);
      return Flow.RETURN;
    };
  }

  private Action block(int depth, boolean inLoop) {
    Map<String, Variable> outer = new TreeMap<>(scope);
    lines.add("{");
    List<Action> actions = new ArrayList<>();
    if (random.nextInt(3) == 0) {
      actions.add(declaration(pick(List.of("x", "y"))));
    }
    for (int i = random.nextInt(2); i < 2; i++) {
      actions.add(statement(depth - 1, inLoop));
    }
    if (random.nextInt(4) == 0) {
      Flow flow = inLoop ? pick(List.of(Flow.BREAK, Flow.CONTINUE, Flow.RETURN)) : Flow.RETURN;
      if (flow == Flow.RETURN) {
        actions.add(returning());
      } else {
        lines.add(flow.name().toLowerCase(Locale.ROOT) + ";");
        actions.add(store -> flow);
      }
    }
    lines.add("}");
    scope = outer;
    return sequence(actions);
  }

  private Action statement(int depth, boolean inLoop) {
    int kind = random.nextInt(depth > 0 ? 14 : 7);
    if (kind >= 13) {
      return select(depth, inLoop);
    }
    if (kind >= 10) {
      return loop(depth);
    }
    Value value = effectful(2);
    if (kind >= 7) {
      lines.add("if (" + value.text() + ")");
      Action yes = block(depth, inLoop);
      lines.add("else");
      Action no = block(depth, inLoop);
      return store -> (value.in(store) != 0 ? yes : no).run(store);
    }
    if (kind == 0) {
      boolean asserts = random.nextInt(4) > 0;
      String outcome = asserts ? failure() : "stops";
      return line(
          (asserts ? "assert(" : "__VERIFIER_assume(") + value.text() + " != 1);",
          s -> require(value.in(s) != 1, outcome));
    }
    if (kind == 1) {
      return line("g = (" + value.text() + ") % 3;", s -> s[GLOBAL] = value.in(s) % 3);
    }
    return line(value.text() + ";", value::in);
  }

  private Action loop(int depth) {
    String counter = "i" + slots++;
    int rounds = 1 + random.nextInt(3);
    boolean testsFirst = random.nextBoolean();
    Value condition = pure(1, false);
    String test = counter + " < " + rounds + " && " + condition.text();
    lines.add(
        testsFirst
            ? "for (int " + counter + " = 0; " + test + "; " + counter + "++)"
            : "int " + counter + " = 0; do");
    Action body = block(depth, true);
    lines.add(testsFirst ? "" : "while (++" + test + ");");
    return store -> {
      for (int i = 0; (i == 0 && !testsFirst) || (i < rounds && condition.in(store) != 0); i++) {
        Flow flow = body.run(store);
        if (flow == Flow.BREAK || flow == Flow.RETURN) {
          return flow == Flow.BREAK ? Flow.NEXT : flow;
        }
      }
      return Flow.NEXT;
    };
  }

  private Action select(int depth, boolean inLoop) {
    Value subject = effectful(1);
    lines.add("switch (+" + subject.text() + ") {");
    List<String> labels = new ArrayList<>(List.of("case -1", "case 0", "case 1", "default"));
    Collections.shuffle(labels, random);
    labels.remove(0);
    List<Action> bodies = new ArrayList<>();
    for (String label : labels) {
      lines.add(label + ":");
      Action body = block(depth - 1, inLoop);
      boolean breaks = random.nextBoolean();
      lines.add(breaks ? "break;" : "");
      bodies.add(breaks ? sequence(List.of(body, store -> Flow.BREAK)) : body);
    }
    lines.add("}");
    return store -> {
      String label = "case " + subject.in(store);
      int first = labels.indexOf(labels.contains(label) ? label : "default");
      Flow flow = first < 0 ? Flow.NEXT : sequence(bodies.subList(first, bodies.size())).run(store);
      return flow == Flow.BREAK ? Flow.NEXT : flow;
    };
  }

  /** An expression whose side effects are all sequenced. None of them assigns to g directly. */
  private Value effectful(int depth) {
    Variable target = pick(List.copyOf(scope.values()));
    int kind = random.nextInt(depth > 0 ? 10 : 6);
    if (kind >= 6) {
      return sequenced(effectful(depth - 1), effectful(depth - 1));
    }
    if (kind == 0) {
      int step = random.nextBoolean() ? 1 : -1;
      String sign = step > 0 ? "++" : "--";
      return random.nextBoolean()
          ? new Value("(" + sign + target.name() + ")", s -> target.set(s, s[target.slot()] + step))
          : new Value(
              "(" + target.name() + sign + ")",
              s -> {
                int old = s[target.slot()];
                target.set(s, old + step);
                return old;
              });
    }
    Value value = pure(2, true);
    if (kind == 1) {
      return new Value(
          "(" + target.name() + " = " + value.text() + " % 20)",
          s -> target.set(s, value.in(s) % 20));
    }
    if (kind == 2) {
      return new Value(
          "(" + target.name() + " -= " + value.text() + " % 5)",
          s -> target.set(s, s[target.slot()] - (value.in(s) % 5)));
    }
    if (kind == 3 && mayCall) {
      return new Value(
          "h(" + value.text() + " % 3)", s -> call(helper, helperParameters, s, value.in(s) % 3));
    }
    return value;
  }

  private Value sequenced(Value left, Value right) {
    return switch (random.nextInt(4)) {
      case 0 -> joined(left, "&&", right, s -> bit(left.in(s) != 0 && right.in(s) != 0));
      case 1 -> joined(left, "||", right, s -> bit(left.in(s) != 0 || right.in(s) != 0));
      case 2 ->
          joined(
              left,
              ",",
              right,
              s -> {
                left.in(s);
                return right.in(s);
              });
      default -> {
        Value test = pure(1, false);
        yield joined(
            test, "? " + left.text() + " :", right, s -> (test.in(s) != 0 ? left : right).in(s));
      }
    };
  }

  private Value pure(int depth, boolean mayFail) {
    if (depth == 0 || random.nextInt(5) == 0) {
      int constant = random.nextInt(7) - 3;
      if (random.nextInt(4) == 0) {
        return new Value("(" + constant + ")", s -> constant);
      }
      Variable variable =
          scope.isEmpty() || random.nextInt(4) == 0
              ? new Variable("g", GLOBAL, false)
              : pick(List.copyOf(scope.values()));
      return new Value(variable.name(), s -> s[variable.slot()]);
    }
    Value left = pure(depth - 1, mayFail);
    Value right = pure(depth - 1, mayFail);
    String failure = failure();
    return switch (random.nextInt(mayFail ? 11 : 10)) {
      case 0, 1 -> strict(left, "+", right, Integer::sum);
      case 2 -> strict(left, "-", right, (x, y) -> x - y);
      case 3 -> strict(left, "% 4 *", right, (x, y) -> x % 4 * y);
      case 4 -> strict(left, "<", right, (x, y) -> bit(x < y));
      case 5 -> strict(left, ">=", right, (x, y) -> bit(x >= y));
      case 6 -> strict(left, "==", right, (x, y) -> bit(x == y));
      case 7 -> strict(left, "/ -2 + -", right, (x, y) -> (x / -2) - y);
      case 8 -> strict(left, "% 2 != !", right, (x, y) -> bit(x % 2 != bit(y == 0)));
      case 9 -> sequenced(left, right);
      default -> {
        boolean quotient = random.nextBoolean();
        yield strict(
            left,
            quotient ? "/" : "%",
            new Value(DIVISOR + "(" + right.text() + ")", right.run()),
            (x, y) -> {
              require(y != 0, failure);
              return quotient ? x / y : x % y;
            });
      }
    };
  }

  private static Value strict(Value left, String sign, Value right, IntBinaryOperator operator) {
    return joined(left, sign, right, s -> operator.applyAsInt(left.in(s), right.in(s)));
  }

  private static Value joined(Value left, String sign, Value right, ToIntFunction<int[]> run) {
    return new Value("(" + left.text() + " " + sign + " " + right.text() + ")", run);
  }

  /** Failing on the line that is about to be written. */
  private String failure() {
    return "fails " + (lines.size() + 1);
  }

  private static int require(boolean condition, String otherwise) {
    if (!condition) {
      throw new Stop(otherwise);
    }
    return 0;
  }

  private static int bit(boolean truth) {
    return truth ? 1 : 0;
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }
}
