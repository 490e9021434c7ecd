package org.inkhorn.frontend.c.emit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** A path from the start of a function, or from the head of a loop, as far as it has got. */
final class CPath {
  /** The values that the function's inputs had when it was called. */
  final Map<Var, Term> inputs = new HashMap<>();

  final Map<Var, Term> values = new HashMap<>();
  final List<PathEvent> events = new ArrayList<>();
  final Set<Term> conditions = new LinkedHashSet<>();

  /** {@code yes} or {@code no}, for each {@code if} on the way. */
  final List<String> turns = new ArrayList<>();

  CPath copy() {
    CPath copy = new CPath();
    copy.inputs.putAll(inputs);
    copy.values.putAll(values);
    copy.events.addAll(events);
    copy.conditions.addAll(conditions);
    copy.turns.addAll(turns);
    return copy;
  }

  Term evaluate(Term term) {
    return Simplifier.simplify(Terms.substitute(term, values));
  }

  List<Term> evaluate(List<? extends Term> terms) {
    return terms.stream().map(this::evaluate).toList();
  }

  /** The path on which the condition holds too, unless there plainly is none. */
  Optional<CPath> where(Term condition) {
    Term value = evaluate(condition);
    if (value.equals(Terms.FALSE) || conditions.contains(Terms.not(value))) {
      return Optional.empty();
    }
    CPath narrowed = copy();
    narrowed.conditions.addAll(Terms.conjuncts(value));
    return Optional.of(narrowed);
  }

  /** Renames a variable that stands for no input. */
  void rename(Var old, Var renamed) {
    Map<Var, Term> renaming = Map.of(old, renamed);
    values.replaceAll((variable, value) -> Terms.substitute(value, renaming));
    events.replaceAll(event -> event.with(event.atom().substitute(renaming)));
    List<Term> rewritten = Terms.substitute(List.copyOf(conditions), renaming);
    conditions.clear();
    conditions.addAll(rewritten);
  }

  CPath after(PathEvent event) {
    CPath longer = copy();
    longer.events.add(event);
    return longer;
  }

  /** The stem, and the last few turns. */
  String label(String stem) {
    if (stem.isEmpty() && turns.isEmpty()) {
      return "path";
    }
    return Stream.concat(Stream.of(stem), turns.stream().skip(Math.max(0, turns.size() - 3)))
        .filter(word -> !word.isEmpty())
        .collect(Collectors.joining("_"));
  }

  boolean uses(Collection<Predicate> predicates) {
    return events.stream().anyMatch(event -> predicates.contains(event.atom().predicate()));
  }
}
