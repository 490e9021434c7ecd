package org.inkhorn.syntax.print;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Theory;

/** Finds the declarations that some claims, steps and terms need. */
final class NeededDeclarations {
  private final Set<Sort.Opaque> opaqueSorts = new LinkedHashSet<>();
  private final Set<Datatype> datatypes = new LinkedHashSet<>();
  private final Set<Symbol.Uninterpreted> functions = new LinkedHashSet<>();
  private final Set<Predicate> predicates = new LinkedHashSet<>();
  private final Set<Sort> sorts = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Predicate> unread = new ArrayDeque<>();

  Theory theory() {
    while (!unread.isEmpty()) {
      for (Clause clause : unread.remove().clauses()) {
        atom(clause.head());
        clause.body().forEach(this::atom);
        term(clause.constraint());
      }
    }
    return new Theory(
        List.copyOf(opaqueSorts),
        List.copyOf(datatypes),
        List.copyOf(functions),
        List.copyOf(predicates));
  }

  void declarations(Theory theory) {
    theory.opaqueSorts().forEach(this::sort);
    theory.datatypes().forEach(datatype -> sort(datatype.generic()));
    theory.functions().forEach(this::function);
    theory.predicates().forEach(this::predicate);
  }

  void claim(Claim claim) {
    claim.atoms().forEach(this::atom);
    term(claim.constraint());
    head(claim.head());
  }

  private void head(Head head) {
    head.witnesses().forEach(this::term);
    head.atoms().forEach(this::atom);
    term(head.constraint());
  }

  void step(Step step) {
    Collection<Term> terms =
        step.accept(
            new Step.Visitor<>(
                (Step.Induct s) -> List.of(),
                (Step.InductTogether s) -> List.of(),
                (Step.Unfold s) -> List.of(),
                (Step.Apply s) -> s.with().values(),
                (Step.Fold s) -> {
                  predicate(s.predicate());
                  return s.with().values();
                },
                (Step.Valid s) -> s.with().values(),
                (Step.Weaken s) -> Optional.ofNullable(s.formula()).stream().toList(),
                (Step.Cases s) -> List.of(s.formula()),
                (Step.AddDomain s) -> List.of(s.term()),
                (Step.Cut s) -> {
                  head(s.head());
                  return List.of();
                },
                (Step.Sorry s) -> List.of()));
    terms.forEach(this::term);
  }

  private void term(Term term) {
    Terms.visit(
        term,
        part -> {
          sort(part.sort());
          if (part instanceof App app && app.symbol() instanceof Symbol.Uninterpreted f) {
            function(f);
          }
        });
  }

  private void atom(Atom atom) {
    predicate(atom.predicate());
    atom.arguments().forEach(this::term);
  }

  private void predicate(Predicate predicate) {
    predicate.sorts().forEach(this::sort);
    if (!Domain.is(predicate) && predicates.add(predicate)) {
      unread.add(predicate);
    }
  }

  private void function(Symbol.Uninterpreted function) {
    if (functions.add(function)) {
      function.parameters().forEach(this::sort);
      sort(function.sort());
    }
  }

  private void sort(Sort sort) {
    if (!sorts.add(sort)) {
      return;
    }
    if (sort instanceof Sort.Opaque opaque) {
      opaqueSorts.add(opaque);
    } else if (sort instanceof Sort.Array array) {
      sort(array.index());
      sort(array.element());
    } else if (sort instanceof Sort.Data data) {
      data.arguments().forEach(this::sort);
      if (datatypes.add(data.datatype())) {
        data.datatype().variants().forEach(v -> v.fields().forEach(field -> sort(field.sort())));
      }
    }
  }
}
