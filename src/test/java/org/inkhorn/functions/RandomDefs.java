package org.inkhorn.functions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;

/**
 * A random file of definitions from (Int, List, Bool) to Int. Each part has its text and, apart
 * from it, its meaning in Java.
 */
final class RandomDefs {
  private static final int DEEPEST = 40;

  static final class TooDeep extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final class NoEquation extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NoEquation() {
      super(null, null, false, false);
    }
  }

  private record Values(Map<String, Long> numbers, Map<String, List<Long>> lists) {}

  private record Code<T>(String text, Function<Values, T> value) {}

  private record Pattern<T>(String text, BiPredicate<T, Values> matches) {}

  private record Row(
      int line,
      Pattern<Long> number,
      Pattern<List<Long>> list,
      Pattern<Boolean> flag,
      Code<Boolean> guard,
      Code<Long> body) {}

  record Def(String name, List<Row> rows) {}

  final List<Def> defs = new ArrayList<>();

  /** The lines of the equations that some run has taken. */
  final Set<Integer> linesTaken = new HashSet<>();

  private final Random random;
  private final List<String> lines = new ArrayList<>(List.of("type L = Nil | Cons(Int, L)."));
  private final List<String> numbers = new ArrayList<>();
  private final List<String> lists = new ArrayList<>();
  private int depth;

  RandomDefs(Random random) {
    this.random = random;
    for (int i = 0; i < 3; i++) {
      Def def = new Def("f" + i, new ArrayList<>());
      defs.add(def);
      lines.add("def " + def.name() + "(Int, L, Bool): Int");
      int count = 1 + random.nextInt(4);
      for (int j = 0; j < count; j++) {
        addRow(def, j == count - 1 && random.nextInt(3) > 0);
      }
      lines.add(".");
    }
  }

  String text() {
    return String.join("\n", lines);
  }

  /** Empty if some call finds no equation. */
  Optional<Long> run(Def def, long number, List<Integer> list, boolean flag) {
    depth = 0;
    try {
      return Optional.of(call(def, number, list.stream().map(Long::valueOf).toList(), flag));
    } catch (NoEquation stuck) {
      return Optional.empty();
    }
  }

  private long call(Def def, long number, List<Long> list, boolean flag) {
    if (++depth > DEEPEST) {
      throw new TooDeep();
    }
    for (Row row : def.rows()) {
      Values values = new Values(new HashMap<>(), new HashMap<>());
      if (row.number().matches().test(number, values)
          && row.list().matches().test(list, values)
          && row.flag().matches().test(flag, values)
          && row.guard().value().apply(values)) {
        linesTaken.add(row.line());
        long result = row.body().value().apply(values);
        depth--;
        return result;
      }
    }
    throw new NoEquation();
  }

  private void addRow(Def def, boolean catchAll) {
    numbers.clear();
    lists.clear();
    Pattern<Long> number = numberPattern(catchAll);
    Pattern<List<Long>> list = listPattern(catchAll ? 0 : 2);
    boolean wanted = random.nextBoolean();
    Pattern<Boolean> flag =
        catchAll || random.nextInt(3) > 0
            ? new Pattern<>("_", (value, values) -> true)
            : new Pattern<>(String.valueOf(wanted), (value, values) -> value == wanted);
    boolean guarded = !catchAll && random.nextBoolean();
    Code<Boolean> guard = guarded ? formula(2) : new Code<>("", values -> true);
    Code<Long> body = number(2);
    lines.add(
        "  | %s(%s, %s, %s) = %s%s"
            .formatted(
                def.name(),
                number.text(),
                list.text(),
                flag.text(),
                body.text(),
                guarded ? " if " + guard.text() : ""));
    def.rows().add(new Row(lines.size(), number, list, flag, guard, body));
  }

  /** Names are few and drawn in any order, so that equations use them for different things. */
  private String variable(List<String> kind) {
    List<String> free = new ArrayList<>(List.of("x", "y", "r1", "v", "x1"));
    free.removeAll(numbers);
    free.removeAll(lists);
    kind.add(free.get(random.nextInt(free.size())));
    return kind.get(kind.size() - 1);
  }

  private Pattern<Long> numberPattern(boolean any) {
    if (!any && random.nextInt(3) == 0) {
      long literal = random.nextInt(3) - 1L;
      return new Pattern<>(String.valueOf(literal), (value, values) -> value == literal);
    }
    String name = variable(numbers);
    return new Pattern<>(name, (value, values) -> values.numbers().put(name, value) == null);
  }

  private Pattern<List<Long>> listPattern(int size) {
    int choice = size == 0 ? 0 : random.nextInt(4);
    if (choice == 0) {
      String name = variable(lists);
      return new Pattern<>(name, (value, values) -> values.lists().put(name, value) == null);
    }
    if (choice == 1) {
      return new Pattern<>("[]", (value, values) -> value.isEmpty());
    }
    Pattern<Long> head = numberPattern(false);
    Pattern<List<Long>> tail = listPattern(size - 1);
    return new Pattern<>(
        head.text() + " :: " + tail.text(),
        (value, values) ->
            !value.isEmpty()
                && head.matches().test(value.get(0), values)
                && tail.matches().test(value.subList(1, value.size()), values));
  }

  private Code<Long> number(int size) {
    int choice = size == 0 ? 0 : random.nextInt(6);
    if (choice <= 1 && !numbers.isEmpty() && random.nextInt(4) > 0) {
      String name = numbers.get(random.nextInt(numbers.size()));
      return new Code<>(name, values -> Objects.requireNonNull(values.numbers().get(name)));
    }
    if (choice <= 1) {
      long constant = random.nextInt(3);
      return new Code<>(String.valueOf(constant), values -> constant);
    }
    if (choice >= 4) {
      return someCall(size);
    }
    Code<Long> left = number(size - 1);
    Code<Long> right = number(size - 1);
    if (choice == 2) {
      return new Code<>(
          "(" + left.text() + " - " + right.text() + ")",
          values -> left.value().apply(values) - right.value().apply(values));
    }
    Code<Boolean> test = formula(size - 1);
    return new Code<>(
        "(if " + test.text() + " then " + left.text() + " else " + right.text() + ")",
        values -> (test.value().apply(values) ? left : right).value().apply(values));
  }

  /** Mostly of an earlier function, or else of this one, on whatever list is at hand. */
  private Code<Long> someCall(int size) {
    boolean recurs = !lists.isEmpty() && random.nextInt(4) == 0;
    if (!recurs && defs.size() == 1) {
      return number(0);
    }
    Def callee = defs.get(recurs ? defs.size() - 1 : random.nextInt(defs.size() - 1));
    Code<Long> number = number(size - 1);
    String list = lists.isEmpty() ? "[]" : lists.get(0);
    Code<Boolean> flag = formula(0);
    return new Code<>(
        callee.name() + "(" + number.text() + ", " + list + ", " + flag.text() + ")",
        values ->
            call(
                callee,
                number.value().apply(values),
                values.lists().getOrDefault(list, List.of()),
                flag.value().apply(values)));
  }

  private Code<Boolean> formula(int size) {
    int choice = random.nextInt(size == 0 ? 2 : 6);
    if (choice <= 1 || choice == 5) {
      Code<Long> left = number(Math.min(size, 1));
      Code<Long> right = number(0);
      return new Code<>(
          "(" + left.text() + (choice == 0 ? " = " : " < ") + right.text() + ")",
          values -> {
            int order = Long.compare(left.value().apply(values), right.value().apply(values));
            return choice == 0 ? order == 0 : order < 0;
          });
    }
    Code<Boolean> left = formula(size - 1);
    if (choice == 2) {
      return new Code<>("(!" + left.text() + ")", values -> !left.value().apply(values));
    }
    Code<Boolean> right = formula(size - 1);
    return new Code<>(
        "(" + left.text() + (choice == 3 ? " && " : " || ") + right.text() + ")",
        values ->
            choice == 3
                ? left.value().apply(values) && right.value().apply(values)
                : left.value().apply(values) || right.value().apply(values));
  }
}
