package org.inkhorn.tactic.equational;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/** The calls of a goal at one moment, by function and arguments. Never changes. */
final class CallTable {
  /** A call, with the variables that would change it by getting a value. */
  private record Row(NamedCall call, NamedCall.Key key, Set<Var> variables, boolean branches) {
    static Row of(NamedCall call) {
      List<Term> arguments = call.atom().arguments();
      return new Row(
          call,
          call.key(),
          Terms.variables(arguments),
          Terms.subterms(arguments).anyMatch(term -> Terms.is(term, Op.ITE)));
    }

    boolean isNormalIn(SolvedEquations solved) {
      return !branches && variables.stream().noneMatch(solved.values()::containsKey);
    }
  }

  private final Map<String, Row> rows = new LinkedHashMap<>();
  private final Map<NamedCall.Key, NamedCall> first = new HashMap<>();
  private final List<NamedCall> calls = new ArrayList<>();
  private final List<List<NamedCall>> twins = new ArrayList<>();

  private CallTable() {}

  /** Takes over from an earlier table of the same branch whatever has not changed. */
  static CallTable of(List<Premise> atoms, SolvedEquations solved, @Nullable CallTable earlier) {
    CallTable table = new CallTable();
    for (Premise atom : atoms) {
      Row row = earlier == null ? null : earlier.rows.get(atom.name());
      if (row == null || !row.isNormalIn(solved)) {
        row = Row.of(new NamedCall(atom.name(), solved.normal(atom.atom())));
      }
      table.rows.put(atom.name(), row);
      table.calls.add(row.call());
      NamedCall older = table.first.putIfAbsent(row.key(), row.call());
      if (older != null) {
        table.twins.add(List.of(older, row.call()));
      }
    }
    return table;
  }

  List<NamedCall> calls() {
    return Collections.unmodifiableList(calls);
  }

  Optional<NamedCall> find(NamedCall.Key key) {
    return Optional.ofNullable(first.get(key));
  }

  /** Each call that is the same as an older one, after that one. */
  List<List<NamedCall>> twins() {
    return Collections.unmodifiableList(twins);
  }
}
