package org.inkhorn.frontend.smtlib.horn;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.frontend.Tidier;
import org.inkhorn.frontend.smtlib.read.Signature;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/** The predicates of a Horn file with their clauses so far, and the symbols that stand for them. */
final class HornPredicates {
  private final Signature signature;
  private final Map<Predicate, List<Clause>> clauses = new LinkedHashMap<>();
  private final Map<Symbol, Predicate> bySymbol = new HashMap<>();
  private final Map<Sort, Predicate> sizes = new HashMap<>();
  private final IdentityHashMap<Term, Boolean> occurrences = new IdentityHashMap<>();

  HornPredicates(Signature signature) {
    this.signature = signature;
  }

  Predicate declare(String name, List<Sort> sorts) {
    Predicate predicate = new Predicate(signature.name(name), sorts);
    clauses.put(predicate, new ArrayList<>());
    bySymbol.put(symbol(predicate), predicate);
    return predicate;
  }

  Symbol symbol(Predicate predicate) {
    return new Symbol.Uninterpreted(predicate.name(), predicate.sorts(), Sort.BOOL);
  }

  /** The predicate at the root of the term, if any. */
  @Nullable Predicate at(Term term) {
    return term instanceof App app ? bySymbol.get(app.symbol()) : null;
  }

  /** Remembers its answers, since formulas that hold predicates share their parts. */
  boolean occurIn(Term term) {
    if (term instanceof Term.Quantified quantified) {
      return occurIn(quantified.body());
    }
    if (!(term instanceof App app)) {
      return false;
    }
    Boolean known = occurrences.get(term);
    if (known != null) {
      return known;
    }
    boolean found = at(term) != null;
    for (int i = 0; !found && i < app.arguments().size(); i++) {
      found = occurIn(app.argument(i));
    }
    occurrences.put(term, found);
    return found;
  }

  /** The name of some predicate in a term that holds one. */
  String nameIn(Term term) {
    Predicate root = at(term);
    if (root != null) {
      return root.name();
    }
    return nameIn(
        term instanceof Term.Quantified q
            ? q.body()
            : Terms.arguments(term).stream().filter(this::occurIn).findFirst().orElseThrow());
  }

  void add(Clause clause) {
    Objects.requireNonNull(clauses.get(clause.head().predicate())).add(clause);
  }

  /** Eldarica's {@code _size}: the number of constructors in a value. */
  Predicate size(Sort.Data sort) {
    Predicate known = sizes.get(sort);
    if (known != null) {
      return known;
    }
    if (!sort.family().containsAll(sort.parts())) {
      throw new IllFormed(
          "_size is not supported on a datatype that holds another, unless they are mutually recursive");
    }
    Predicate size = declare("size_" + Identifiers.of(sort), List.of(sort, Sort.INT));
    sizes.put(sort, size);
    for (Symbol.Constructor constructor : sort.constructors()) {
      List<Term> fields = new ArrayList<>();
      List<Atom> body = new ArrayList<>();
      Term total = Terms.integer(1);
      for (Sort fieldSort : constructor.fieldSorts()) {
        Var field = new Var("x!" + fields.size(), fieldSort);
        Var count = new Var("n!" + fields.size(), Sort.INT);
        fields.add(field);
        if (fieldSort instanceof Sort.Data part) {
          body.add(size(part).of(field, count));
          total = Terms.app(Op.ADD, total, count);
        }
      }
      add(new Clause("", size.of(new App(constructor, fields), total), body, Terms.TRUE));
    }
    return size;
  }

  List<Predicate> all() {
    return List.copyOf(clauses.keySet());
  }

  void define(Tidier tidier) {
    clauses.forEach(tidier::define);
  }
}
