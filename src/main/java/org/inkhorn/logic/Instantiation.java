package org.inkhorn.logic;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Sorts for type variables, and the copy that they make of a term, a clause or a claim. */
public record Instantiation(Map<Sort, Sort> sorts) {
  public static final Instantiation NONE = new Instantiation(Map.of());

  public Instantiation {
    sorts = Map.copyOf(sorts);
  }

  public static Instantiation of(List<Sort> variables, List<Sort> sorts) {
    Map<Sort, Sort> given = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      given.put(variables.get(i), sorts.get(i));
    }
    return new Instantiation(given);
  }

  public static boolean isVariable(Sort sort) {
    return sort instanceof Sort.Opaque opaque && opaque.variable();
  }

  /** The type variables in these sorts, in order of first occurrence. */
  public static List<Sort> variables(Collection<Sort> sorts) {
    return within(sorts).stream().filter(Instantiation::isVariable).toList();
  }

  /** The type variables of a claim, in order of first occurrence. */
  public static List<Sort> variables(Claim claim) {
    List<Term> terms = Atom.argumentsOf(claim.atoms());
    terms.add(claim.constraint());
    terms.addAll(claim.head().witnesses());
    terms.addAll(Atom.argumentsOf(claim.head().atoms()));
    terms.add(claim.head().constraint());
    addWithinDisjunctions(claim.atoms(), terms);
    addWithinDisjunctions(claim.head().atoms(), terms);
    Set<Sort> sorts = new LinkedHashSet<>();
    terms.forEach(term -> Terms.visit(term, part -> sorts.add(part.sort())));
    return variables(sorts);
  }

  /** A witness in a side may have a type that none of the disjunction's arguments has. */
  private static void addWithinDisjunctions(List<Atom> atoms, List<Term> terms) {
    for (Atom atom : atoms) {
      if (Disjunction.isGenerated(atom.predicate())) {
        for (Clause side : atom.predicate().clauses()) {
          terms.addAll(Atom.argumentsOf(side.body()));
          terms.add(side.constraint());
          addWithinDisjunctions(side.body(), terms);
        }
      }
    }
  }

  /** The sorts and all those that they are applied to, each before its arguments. */
  public static Set<Sort> within(Collection<Sort> sorts) {
    Set<Sort> found = new LinkedHashSet<>();
    sorts.forEach(sort -> collect(sort, found));
    return found;
  }

  private static void collect(Sort sort, Set<Sort> found) {
    if (found.add(sort)) {
      for (Sort argument : Sort.argumentsOf(sort)) {
        collect(argument, found);
      }
    }
  }

  /** Whether the second claim is the first, or the first with sorts for type variables. */
  public static boolean isInstance(Claim general, Claim particular) {
    return general.equals(particular)
        || (general.name().equals(particular.name())
            && NONE.matching(sortsOfVariables(general), sortsOfVariables(particular))
                .filter(sorts -> sorts.claim(general).equals(particular))
                .isPresent());
  }

  private static List<Sort> sortsOfVariables(Claim claim) {
    return claim.variables().stream().map(Var::sort).toList();
  }

  /** This one, extended so that it makes the targets of the patterns, if it can be. */
  public Optional<Instantiation> matching(List<Sort> patterns, List<Sort> targets) {
    Map<Sort, Sort> more = new HashMap<>(sorts);
    return match(patterns, targets, more) ? Optional.of(new Instantiation(more)) : Optional.empty();
  }

  private static boolean match(List<Sort> patterns, List<Sort> targets, Map<Sort, Sort> found) {
    boolean fits = patterns.size() == targets.size();
    for (int i = 0; fits && i < patterns.size(); i++) {
      Sort pattern = patterns.get(i);
      Sort target = targets.get(i);
      if (isVariable(pattern)) {
        fits = found.computeIfAbsent(pattern, unused -> target).equals(target);
      } else if (pattern instanceof Sort.Data left && target instanceof Sort.Data right) {
        fits =
            left.datatype().equals(right.datatype())
                && match(left.arguments(), right.arguments(), found);
      } else if (pattern instanceof Sort.Array && target instanceof Sort.Array) {
        fits = match(Sort.argumentsOf(pattern), Sort.argumentsOf(target), found);
      } else {
        fits = pattern.equals(target);
      }
    }
    return fits;
  }

  public Sort sort(Sort sort) {
    if (Sort.argumentsOf(sort).isEmpty()) {
      return sorts.getOrDefault(sort, sort);
    }
    List<Sort> arguments = sorts(Sort.argumentsOf(sort));
    return sort instanceof Sort.Data data
        ? new Sort.Data(data.datatype(), arguments)
        : new Sort.Array(arguments.get(0), arguments.get(1));
  }

  public List<Sort> sorts(List<Sort> general) {
    List<Sort> particular = new ArrayList<>();
    for (Sort sort : general) {
      particular.add(sort(sort));
    }
    return particular;
  }

  public Var variable(Var variable) {
    return new Var(variable.name(), sort(variable.sort()));
  }

  public Term term(Term term) {
    if (term instanceof Var variable) {
      return variable(variable);
    }
    if (term instanceof App app) {
      List<Term> arguments = new ArrayList<>();
      for (Term argument : app.arguments()) {
        arguments.add(term(argument));
      }
      return new App(symbol(app.symbol()), arguments);
    }
    if (term instanceof Term.Quantified q) {
      return new Term.Quantified(
          q.universal(), q.variables().stream().map(this::variable).toList(), term(q.body()));
    }
    if (term instanceof Term.Element element && !sort(term.sort()).equals(term.sort())) {
      if (!sort(term.sort()).equals(Sort.INT)) {
        throw new IllFormed("a numbered element of a type variable has no value at this type");
      }
      return Terms.integer(element.number());
    }
    return term;
  }

  private Symbol symbol(Symbol symbol) {
    if (symbol instanceof Symbol.Constructor constructor) {
      return constructor(constructor);
    }
    if (symbol instanceof Symbol.Selector selector) {
      return new Symbol.Selector(constructor(selector.constructor()), selector.field());
    }
    if (symbol instanceof Symbol.Tester tester) {
      return new Symbol.Tester(constructor(tester.constructor()));
    }
    return symbol instanceof Symbol.ConstantArray array
        ? new Symbol.ConstantArray((Sort.Array) sort(array.sort()))
        : symbol;
  }

  private Symbol.Constructor constructor(Symbol.Constructor constructor) {
    return ((Sort.Data) sort(constructor.sort())).constructors().get(constructor.index());
  }

  public Predicate predicate(Predicate predicate) {
    if (Disjunction.isGenerated(predicate)) {
      return Disjunction.at(predicate, this);
    }
    return Domain.is(predicate)
        ? Domain.of(sort(predicate.sorts().get(0)))
        : predicate.general().at(sorts(predicate.typeArguments()));
  }

  public Atom atom(Atom atom) {
    return new Atom(
        predicate(atom.predicate()), atom.arguments().stream().map(this::term).toList());
  }

  private List<Atom> atoms(List<Atom> atoms) {
    return atoms.stream().map(this::atom).toList();
  }

  public Head head(Head head) {
    return new Head(
        head.witnesses().stream().map(this::variable).toList(),
        atoms(head.atoms()),
        term(head.constraint()));
  }

  public Clause clause(Clause clause) {
    return sorts.isEmpty()
        ? clause
        : new Clause(
            clause.label(), atom(clause.head()), atoms(clause.body()), term(clause.constraint()));
  }

  public Claim claim(Claim claim) {
    return sorts.isEmpty()
        ? claim
        : new Claim(
            claim.name(), atoms(claim.atoms()), term(claim.constraint()), head(claim.head()));
  }
}
