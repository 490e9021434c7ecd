package org.inkhorn.frontend.ocaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A seeded program that always ends, as text and as a Java function that evaluates it directly. */
final class RandomOcaml {
  private enum Kind {
    INT,
    BOOL,
    LIST,
    PAIR,
    SHAPE,
    FUNCTION
  }

  private record Node(String text, Function<Map<String, Object>, Object> meaning) {
    Object at(Map<String, Object> env) {
      return meaning.apply(env);
    }

    long number(Map<String, Object> env) {
      return (Long) at(env);
    }

    boolean holds(Map<String, Object> env) {
      return (Boolean) at(env);
    }
  }

  /** Ranked as {@code compare} ranks constructors. */
  private record Data(int rank, List<Object> fields) {
    static Data of(int rank, Object... fields) {
      return new Data(rank, List.of(fields));
    }
  }

  private interface Closure {
    Object apply(Object argument);
  }

  /** Binds the variables, if the value matches. */
  private record Shape(String text, BiPredicate<Object, Map<String, Object>> matches) {}

  private record Member(String format, List<Kind> fields) {}

  private record Defined(String name, Kind parameter, Kind result) {}

  @SuppressWarnings("serial")
  private static final class Raised extends RuntimeException {
    final long payload;

    Raised(String name, long payload) {
      super(name, null, false, false);
      this.payload = payload;
    }
  }

  private static final Map<Kind, List<Member>> MEMBERS =
      Map.of(
          Kind.LIST,
              List.of(
                  new Member("[]", List.of()),
                  new Member("(%s :: %s)", List.of(Kind.INT, Kind.LIST))),
          Kind.PAIR, List.of(new Member("(%s, %s)", List.of(Kind.INT, Kind.BOOL))),
          Kind.SHAPE,
              List.of(
                  new Member("A", List.of()),
                  new Member("C", List.of()),
                  new Member("(B %s)", List.of(Kind.INT)),
                  new Member("(D (%s, %s))", List.of(Kind.SHAPE, Kind.LIST)),
                  new Member("(E %s)", List.of(Kind.PAIR))));

  private final Random random;
  private final StringBuilder text =
      new StringBuilder(
          "type t = A | B of int | C | D of t * int list | E of (int * bool)\nexception Bad of int\n");
  private final List<Defined> functions = new ArrayList<>();
  private final Map<String, Object> globals = new HashMap<>();
  private final Node main;
  private int names;

  RandomOcaml(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    for (int count = random.nextInt(4); count > 0; count--) {
      define();
    }
    main = node(Kind.INT, 4, Map.of("one", Kind.INT, "two", Kind.INT));
    text.append("let main one two = if abs one > 2 || abs two > 2 then 0 else\n").append(main.text);
  }

  String text() {
    return text.toString();
  }

  /** The result of {@code main}, or the name of the exception. */
  String run(long one, long two) {
    try {
      return main.at(with(with(globals, "one", one), "two", two)).toString();
    } catch (Raised raised) {
      return raised.getMessage();
    }
  }

  private static <V> Map<String, V> with(Map<String, V> map, String name, V value) {
    Map<String, V> more = new TreeMap<>(map);
    more.put(name, value);
    return more;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Kind anyKind() {
    return random.nextInt(3) == 0 ? Kind.INT : pick(List.of(Kind.values()));
  }

  private String fresh() {
    return "v" + names++;
  }

  /** A function that recurs on a counter, with any kind of accumulator and of result. */
  private void define() {
    Defined f = new Defined("f" + functions.size(), anyKind(), anyKind());
    Map<String, Kind> scope = new TreeMap<>(Map.of("n", Kind.INT, "a", f.parameter));
    Node base = node(f.result, 2, scope);
    Node next = node(f.parameter, 2, scope);
    Node step = node(f.result, 2, with(scope, "r", f.result));
    text.append(
        "let rec %s n a = if n <= 0 || n > 2 then %s else\nlet r = %s (n - 1) %s in %s\n"
            .formatted(f.name, base.text, f.name, next.text, step.text));
    globals.put(
        f.name,
        (Closure)
            n ->
                (Closure)
                    a -> {
                      Map<String, Object> env = with(with(globals, "n", n), "a", a);
                      return (Long) n <= 0 || (Long) n > 2
                          ? base.at(env)
                          : step.at(with(env, "r", call(f, (Long) n - 1, next.at(env))));
                    });
    functions.add(f);
  }

  private Object call(Defined f, Object n, Object a) {
    return ((Closure) ((Closure) globals.get(f.name)).apply(n)).apply(a);
  }

  /** The second operand runs first. */
  private static Node binary(
      String format, Node left, Node right, BiFunction<Object, Object, Object> operation) {
    return new Node(
        format.formatted(left.text, right.text),
        env -> {
          Object second = right.at(env);
          return operation.apply(left.at(env), second);
        });
  }

  private Node node(Kind kind, int depth, Map<String, Kind> scope) {
    List<String> variables =
        scope.keySet().stream().sorted().filter(name -> scope.get(name) == kind).toList();
    if (!variables.isEmpty() && random.nextInt(depth <= 0 ? 4 : 12) < 3) {
      String name = pick(variables);
      return new Node(name, env -> env.get(name));
    }
    return depth <= 0 || random.nextInt(5) < 2
        ? typical(kind, depth - 1, scope)
        : control(kind, depth - 1, scope);
  }

  private Node control(Kind kind, int depth, Map<String, Kind> scope) {
    List<Defined> callable = functions.stream().filter(f -> f.result == kind).toList();
    int choice = random.nextInt(callable.isEmpty() ? 8 : 13);
    if (choice >= 8) {
      Defined f = pick(callable);
      return binary(
          "(" + f.name + " %s %s)",
          node(Kind.INT, 0, scope),
          node(f.parameter, depth, scope),
          (n, a) -> call(f, n, a));
    }
    if (choice >= 6) {
      return match(kind, depth, scope);
    }
    if (choice == 5) {
      return handle(kind, depth, scope);
    }
    if (choice >= 3) {
      String name = random.nextBoolean() ? fresh() : "a";
      Kind bound = anyKind();
      Node value = node(bound, depth, scope);
      Node body = node(kind, depth, with(scope, name, bound));
      return new Node(
          "(let %s = %s in\n%s)".formatted(name, value.text, body.text),
          env -> body.at(with(env, name, value.at(env))));
    }
    Node condition = node(Kind.BOOL, depth, scope);
    Node yes = node(kind, depth, scope);
    if (choice == 0) {
      return new Node(
          "(assert (%s || false);\n%s)".formatted(condition.text, yes.text),
          env -> condition.holds(env) ? yes.at(env) : raise("Assert_failure", 0));
    }
    Node payload = node(Kind.INT, 0, scope);
    Node no =
        choice == 1
            ? node(kind, depth, scope)
            : random.nextBoolean()
                ? new Node("raise Not_found", env -> raise("Not_found", 0))
                : new Node(
                    "raise (Bad " + payload.text + ")", env -> raise("Bad", payload.number(env)));
    return new Node(
        "(if %s then %s else %s)".formatted(condition.text, yes.text, no.text),
        env -> (condition.holds(env) ? yes : no).at(env));
  }

  private static Object raise(String name, long payload) {
    throw new Raised(name, payload);
  }

  private Node handle(Kind kind, int depth, Map<String, Kind> scope) {
    String name = fresh();
    String pattern =
        pick(
            List.of(
                "Not_found",
                "Bad " + name,
                "Division_by_zero",
                "Assert_failure _",
                "Match_failure _",
                "_",
                "e"));
    Node body = node(kind, depth, scope);
    Node handler =
        node(kind, depth, pattern.startsWith("Bad") ? with(scope, name, Kind.INT) : scope);
    boolean again = pattern.equals("e");
    return new Node(
        "(try %s with %s -> %s)"
            .formatted(
                body.text, pattern, again ? "ignore " + handler.text + "; raise e" : handler.text),
        env -> {
          try {
            return body.at(env);
          } catch (Raised raised) {
            if (pattern.length() > 1 && !pattern.startsWith(raised.getMessage())) {
              throw raised;
            }
            Object result = handler.at(with(env, name, raised.payload));
            return again ? raise(raised.getMessage(), raised.payload) : result;
          }
        });
  }

  private Node match(Kind kind, int depth, Map<String, Kind> scope) {
    record Arm(Shape pattern, Node guard, Node body) {}
    Kind matched = pick(List.of(Kind.INT, Kind.LIST, Kind.LIST, Kind.PAIR, Kind.SHAPE, Kind.SHAPE));
    Node subject = node(matched, depth, scope);
    List<Arm> arms = new ArrayList<>();
    StringBuilder written = new StringBuilder("(match Fun.id " + subject.text + " with");
    for (int left = random.nextInt(3); left >= 0; left--) {
      Map<String, Kind> inner = new TreeMap<>(scope);
      Arm arm =
          new Arm(
              pattern(matched, left == 0 && random.nextInt(4) > 0 ? 0 : 2, inner),
              left > 0 && random.nextInt(3) == 0 ? node(Kind.BOOL, depth, inner) : null,
              node(kind, depth, inner));
      arms.add(arm);
      written
          .append("\n| ")
          .append(arm.pattern.text)
          .append(arm.guard == null ? "" : " when " + arm.guard.text)
          .append(" -> ")
          .append(arm.body.text);
    }
    return new Node(
        written + ")",
        env -> {
          Object value = subject.at(env);
          for (Arm arm : arms) {
            Map<String, Object> inner = new HashMap<>(env);
            if (arm.pattern.matches.test(value, inner)
                && (arm.guard == null || arm.guard.holds(inner))) {
              return arm.body.at(inner);
            }
          }
          return raise("Match_failure", 0);
        });
  }

  /** Adds its variables to the scope; with no scope, it has none. */
  private Shape pattern(Kind kind, int depth, Map<String, Kind> scope) {
    int choice = depth == 0 ? 0 : random.nextInt(7);
    if (choice <= 1) {
      Shape inner =
          choice == 0 ? new Shape("_", (value, env) -> true) : pattern(kind, depth - 1, scope);
      if (scope == null) {
        return inner;
      }
      String name = fresh();
      scope.put(name, kind);
      return new Shape(
          choice == 0 ? name : "(" + inner.text + " as " + name + ")",
          (value, env) -> {
            env.put(name, value);
            return inner.matches.test(value, env);
          });
    }
    if (choice == 2) {
      Shape left = pattern(kind, depth, null);
      Shape right = pattern(kind, depth, null);
      return new Shape("(" + left.text + " | " + right.text + ")", left.matches.or(right.matches));
    }
    if (!MEMBERS.containsKey(kind)) {
      Node constant = typical(kind, -1, Map.of());
      return new Shape(constant.text, (value, env) -> value.equals(constant.at(env)));
    }
    int rank = random.nextInt(MEMBERS.get(kind).size());
    Member member = MEMBERS.get(kind).get(rank);
    List<Shape> fields =
        member.fields.stream().map(field -> pattern(field, depth - 1, scope)).toList();
    return new Shape(
        String.format(member.format, fields.stream().map(Shape::text).toArray()),
        (value, env) ->
            ((Data) value).rank == rank
                && IntStream.range(0, fields.size())
                    .allMatch(i -> fields.get(i).matches.test(((Data) value).fields.get(i), env)));
  }

  private Node typical(Kind kind, int depth, Map<String, Kind> scope) {
    if (kind == Kind.INT) {
      return integer(depth, scope);
    }
    if (kind == Kind.BOOL) {
      return truth(depth, scope);
    }
    if (kind == Kind.FUNCTION) {
      String name = fresh();
      Node body = node(Kind.INT, Math.max(depth, 1), with(scope, name, Kind.INT));
      return new Node(
          "(fun (%s : int) -> %s)".formatted(name, body.text),
          env -> (Closure) argument -> body.at(with(env, name, argument)));
    }
    int rank = depth < -2 ? 0 : random.nextInt(MEMBERS.get(kind).size());
    Member member = MEMBERS.get(kind).get(rank);
    List<Node> fields = member.fields.stream().map(field -> node(field, depth, scope)).toList();
    return fields.size() == 2
        ? binary(member.format, fields.get(0), fields.get(1), (x, y) -> Data.of(rank, x, y))
        : new Node(
            String.format(member.format, fields.stream().map(Node::text).toArray()),
            env -> Data.of(rank, fields.stream().map(field -> field.at(env)).toArray()));
  }

  private Node integer(int depth, Map<String, Kind> scope) {
    if (depth < 0) {
      long value = random.nextInt(6) - 2L;
      return new Node("(" + value + ")", env -> value);
    }
    int choice = random.nextInt(9);
    if (choice >= 6) {
      return binary(
          "(%s %s)",
          node(Kind.FUNCTION, depth, scope),
          node(Kind.INT, depth, scope),
          (f, x) -> ((Closure) f).apply(x));
    }
    String operator = List.of("+", "-", "*", "/", "mod", "+").get(choice);
    return binary(
        "(%s " + operator + " %s)",
        node(Kind.INT, depth, scope),
        operator.equals("*") ? integer(-1, scope) : node(Kind.INT, depth, scope),
        (left, right) -> {
          long x = (Long) left;
          long y = (Long) right;
          return switch (operator) {
            case "+" -> x + y;
            case "-" -> x - y;
            case "*" -> x * y;
            default ->
                y == 0
                    ? raise("Division_by_zero", 0)
                    : (Object) (operator.equals("/") ? x / y : x % y);
          };
        });
  }

  private Node truth(int depth, Map<String, Kind> scope) {
    if (depth < 0 && (scope.isEmpty() || depth < -1)) {
      boolean value = random.nextBoolean();
      return new Node(String.valueOf(value), env -> value);
    }
    if (depth >= 0 && random.nextInt(3) == 0) {
      boolean isAnd = random.nextBoolean();
      Node left = node(Kind.BOOL, depth, scope);
      Node right = node(Kind.BOOL, depth, scope);
      return new Node(
          "(%s %s %s)".formatted(left.text, isAnd ? "&&" : "||", right.text),
          env -> left.holds(env) == isAnd ? right.holds(env) : !isAnd);
    }
    Kind kind =
        pick(List.of(Kind.INT, Kind.INT, Kind.INT, Kind.BOOL, Kind.LIST, Kind.PAIR, Kind.SHAPE));
    String operator = pick(List.of("=", "<>", "<", "<=", ">", ">="));
    return binary(
        "(%s " + operator + " %s)",
        node(kind, depth, scope),
        node(kind, depth, scope),
        (x, y) -> operator.contains(List.of("<", "=", ">").get(1 + Integer.signum(compare(x, y)))));
  }

  private static int compare(Object left, Object right) {
    if (!(left instanceof Data x)) {
      return left instanceof Long n
          ? n.compareTo((Long) right)
          : ((Boolean) left).compareTo((Boolean) right);
    }
    Data y = (Data) right;
    return x.rank != y.rank
        ? x.rank - y.rank
        : IntStream.range(0, x.fields.size())
            .map(i -> compare(x.fields.get(i), y.fields.get(i)))
            .filter(sign -> sign != 0)
            .findFirst()
            .orElse(0);
  }
}
