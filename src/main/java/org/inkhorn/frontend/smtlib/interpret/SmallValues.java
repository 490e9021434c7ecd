package org.inkhorn.frontend.smtlib.interpret;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.frontend.smtlib.read.SExpr;

/** Lists the smallest values of the sorts of a script, in the manner of SmallCheck. */
final class SmallValues {
  private static final int DEPTH = 4;
  private static final int PER_SORT = 9;

  /** Choices, the smallest first. They are {@code complete} if there is no other. */
  record Choices<T>(List<T> all, boolean complete) {}

  /** A sort with its parameters filled in. The key is its text. */
  private record Instance(String name, List<Instance> arguments, String key) {}

  private final ScriptText script;
  private final Allowance allowance;
  private final Map<String, Instance> arbitrary = new HashMap<>();
  private final Map<String, Choices<TextValue>> known = new HashMap<>();

  SmallValues(ScriptText script, Allowance allowance) {
    this.script = script;
    this.allowance = allowance;
  }

  /** From now on these names are the sort parameters of a conjecture. */
  void admit(List<String> parameters) {
    for (String name : parameters) {
      // Such a name would mean one sort in the conjecture and another in the functions.
      boolean taken =
          script.sorts.containsKey(name)
              || script.datatypes.containsKey(name)
              || Set.of("Int", "Real", "Bool").contains(name);
      String meaning = taken ? "|unknown" : "|arbitrary";
      arbitrary.put(name, new Instance(meaning, List.of(), meaning));
    }
  }

  Choices<TextValue> of(SExpr sort) {
    return of(instance(sort, arbitrary), DEPTH);
  }

  /** At most {@code limit} ways to give each of the sorts a value. */
  Choices<List<TextValue>> tuples(List<SExpr> sorts, int limit) {
    return product(sorts.stream().map(this::of).toList(), limit);
  }

  private Instance instance(SExpr sort, Map<String, Instance> parameters) {
    if (sort.startsWith("_")) {
      return new Instance("|bits", List.of(), sort.get(2).text());
    }
    String name = sort.name().text();
    Instance parameter = parameters.get(name);
    if (parameter != null && !sort.isList()) {
      return parameter;
    }
    List<Instance> arguments = new ArrayList<>();
    StringBuilder key = new StringBuilder("(").append(name);
    for (SExpr argument : sort.operands()) {
      arguments.add(instance(argument, parameters));
      key.append('|').append(arguments.get(arguments.size() - 1).key());
    }
    allowance.spend(1 + key.length() / 32);
    SExpr alias = script.sorts.get(name);
    return alias != null && alias.startsWith("define-sort")
        ? instance(alias.get(3), bind(ScriptText.names(alias.get(2).items()), arguments))
        : new Instance(name, arguments, key.append(')').toString());
  }

  /** Z3's older spelling leaves out the arguments of a recursive field; they stay unknown. */
  private static Map<String, Instance> bind(List<String> names, List<Instance> arguments) {
    Map<String, Instance> bound = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      bound.put(
          names.get(i),
          i < arguments.size()
              ? arguments.get(i)
              : new Instance("|unknown", List.of(), "|unknown"));
    }
    return bound;
  }

  private Choices<TextValue> of(Instance sort, int depth) {
    String key = depth + sort.key();
    Choices<TextValue> choices = known.get(key);
    if (choices == null) {
      ScriptText.DatatypeText datatype = script.datatypes.get(sort.name());
      choices = datatype == null ? basic(sort, depth) : constructed(datatype, sort, depth);
      known.put(key, choices);
    }
    return choices;
  }

  private Choices<TextValue> basic(Instance sort, int depth) {
    List<TextValue> all = new ArrayList<>();
    switch (script.sorts.containsKey(sort.name()) ? "|arbitrary" : sort.name()) {
      case "Bool" -> {
        return new Choices<>(List.of(TextValue.Bool.FALSE, TextValue.Bool.TRUE), true);
      }
      case "Int", "Real" -> {
        for (int n : new int[] {0, 1, 2, -1, 3, -2, 4, 5}) {
          all.add(TextValue.Fraction.of(BigInteger.valueOf(n)));
        }
      }
      case "|bits" -> {
        int width = Integer.parseInt(sort.key());
        for (int n = 0; n < 1 << Math.min(width, 3); n++) {
          all.add(new TextValue.Word(BigInteger.valueOf(n % 2 == 0 ? n / 2 : ~(n / 2)), width));
        }
        return new Choices<>(all, width <= 3);
      }
      case "|arbitrary" -> all.addAll(List.of(new TextValue.Member(0), new TextValue.Member(1)));
      case "Array", "=>" -> all.addAll(arrays(sort.arguments(), depth));
      default -> {}
    }
    return new Choices<>(all, false);
  }

  /** Constant functions, and ones that differ from a constant at one point. */
  private List<TextValue> arrays(List<Instance> sorts, int depth) {
    if (sorts.size() == 1) {
      return of(sorts.get(0), depth).all();
    }
    List<TextValue> indices = of(sorts.get(0), depth).all();
    List<TextValue> elements = arrays(sorts.subList(1, sorts.size()), depth);
    List<TextValue> all = new ArrayList<>();
    for (int i = 0; i < Math.min(elements.size(), 3); i++) {
      TextValue filled = new TextValue.Filled(elements.get(i));
      all.add(filled);
      if (!indices.isEmpty()) {
        all.add(
            new TextValue.Stored(filled, indices.get(0), elements.get((i + 1) % elements.size())));
      }
    }
    return all;
  }

  /** The constructors take turns, so that each is among the first values. */
  private Choices<TextValue> constructed(
      ScriptText.DatatypeText datatype, Instance sort, int depth) {
    if (depth == 0) {
      return new Choices<>(List.of(), false);
    }
    Map<String, Instance> parameters = bind(datatype.parameters(), sort.arguments());
    List<List<List<TextValue>>> byVariant = new ArrayList<>();
    boolean complete = true;
    for (ScriptText.Variant variant : datatype.variants()) {
      List<Choices<TextValue>> columns = new ArrayList<>();
      for (SExpr field : variant.fields()) {
        columns.add(of(instance(field.get(field.size() - 1), parameters), depth - 1));
      }
      Choices<List<TextValue>> fields = product(columns, PER_SORT);
      byVariant.add(fields.all());
      complete &= fields.complete();
    }
    List<TextValue> all = new ArrayList<>();
    for (int turn = 0; turn < PER_SORT; turn++) {
      for (int i = 0; i < byVariant.size(); i++) {
        if (turn < byVariant.get(i).size()) {
          all.add(
              new TextValue.Constructed(
                  datatype.variants().get(i).name(), byVariant.get(i).get(turn)));
        }
      }
    }
    return new Choices<>(all, complete);
  }

  /** In order of the sum of the positions, so that no column keeps the others at their first. */
  private Choices<List<TextValue>> product(List<Choices<TextValue>> columns, int limit) {
    boolean complete = true;
    int[] room = new int[columns.size() + 1];
    for (int i = columns.size() - 1; i >= 0; i--) {
      if (columns.get(i).all().isEmpty()) {
        return new Choices<>(List.of(), false);
      }
      complete &= columns.get(i).complete();
      room[i] = room[i + 1] + columns.get(i).all().size() - 1;
    }
    List<List<TextValue>> rows = new ArrayList<>();
    for (int sum = 0; sum <= room[0]; sum++) {
      addRows(columns, room, new ArrayList<>(), sum, rows, limit);
    }
    return new Choices<>(rows, complete && rows.size() < limit);
  }

  private void addRows(
      List<Choices<TextValue>> columns,
      int[] room,
      List<TextValue> start,
      int sum,
      List<List<TextValue>> rows,
      int limit) {
    int at = start.size();
    if (at == columns.size()) {
      allowance.spend(1 + at / 4);
      rows.add(List.copyOf(start));
      return;
    }
    List<TextValue> column = columns.get(at).all();
    for (int i = Math.max(0, sum - room[at + 1]);
        i <= sum && i < column.size() && rows.size() < limit;
        i++) {
      start.add(column.get(i));
      addRows(columns, room, start, sum - i, rows, limit);
      start.remove(at);
    }
  }
}
