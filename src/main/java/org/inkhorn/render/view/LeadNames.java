package org.inkhorn.render.view;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Gives the variables of a lead the names that the user has for values of their sort, in the
 * theorem or in the clauses beneath it. The search numbers its variables as they come, and calls
 * every result {@code r}.
 */
public final class LeadNames {
  /** The results of calls, the unnamed fields of patterns, and names that would need backticks. */
  private static final Pattern GENERATED = Pattern.compile("r\\d+|_.*|v\\d*|.*[^\\w'].*");

  private static final List<String> FOR_NUMBERS = List.of("n", "m", "k");
  private static final List<String> FOR_LISTS = List.of("ys", "zs", "us", "vs", "ws");
  private static final List<String> FOR_TRUTHS = List.of("b", "c");
  private static final List<String> FOR_OTHERS = List.of("u", "v", "w");

  /** An argument of a predicate, or a field of a constructor. */
  private record Place(Object owner, int index) {}

  private record Use(Place place, Var variable) {}

  private final Map<Place, List<Var>> atPlace = new HashMap<>();
  private final Set<Var> stated = new LinkedHashSet<>();
  private final Set<Var> written = new LinkedHashSet<>();
  private final Map<Var, Var> chosen = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  /** For a lead about these predicates, in the proof of one of the theorems. */
  public LeadNames(List<Claim> theorems, Collection<Predicate> about) {
    for (Claim theorem : theorems) {
      stated.addAll(theorem.variables());
      stated.addAll(theorem.head().witnesses());
    }
    stated.removeIf(own -> isGenerated(own) && !own.name().startsWith("v"));
    written.addAll(stated);
    Set<Predicate> seen = new HashSet<>(about);
    for (Deque<Predicate> waiting = new ArrayDeque<>(about); !waiting.isEmpty(); ) {
      Predicate next = waiting.poll();
      if (!Domain.is(next) && !Disjunction.is(next)) {
        next.clauses().forEach(this::learn);
      }
      next.callees().stream().filter(seen::add).forEach(waiting::add);
    }
  }

  private void learn(Clause clause) {
    clause.variables().stream().filter(own -> !isGenerated(own)).forEach(written::add);
    for (Use use : uses(List.of(clause.head()), List.of())) {
      atPlace.computeIfAbsent(use.place(), unused -> new ArrayList<>()).add(use.variable());
    }
  }

  /** A variable that an earlier reading had too gets the same name again. */
  public TermReading renamed(TermReading reading) {
    Set<Var> variables = reading.variables();
    List<Atom> atoms = new ArrayList<>(reading.conclusion().atoms());
    List<Term> formulas = new ArrayList<>(List.of(reading.conclusion().constraint()));
    for (TermReading.Line line : reading.premises()) {
      if (line instanceof TermReading.Related related) {
        atoms.add(related.atom());
      } else {
        formulas.addAll(line.terms());
      }
    }
    List<Use> uses = uses(atoms, formulas);
    // Those that have a good name go first, so that no other takes it.
    for (Set<Var> good : List.of(stated, written)) {
      variables.stream()
          .filter(own -> good.contains(own) && !taken.contains(own.name()))
          .forEach(own -> choose(own, List.of(own.name())));
    }
    variables.forEach(variable -> choose(variable, candidates(variable, uses)));
    return reading.map(term -> Terms.substitute(term, chosen));
  }

  private static List<Use> uses(List<Atom> atoms, List<Term> formulas) {
    List<Use> uses = new ArrayList<>();
    atoms.forEach(atom -> addUses(atom.predicate(), atom.arguments(), uses));
    List<Term> terms = new ArrayList<>(Atom.argumentsOf(atoms));
    terms.addAll(formulas);
    for (Term term : Terms.subterms(terms).toList()) {
      Symbol.Constructor constructor = Terms.constructor(term);
      if (constructor != null) {
        addUses(constructor, Terms.arguments(term), uses);
      }
    }
    return uses;
  }

  private static void addUses(Object owner, List<Term> arguments, List<Use> uses) {
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i) instanceof Var variable) {
        uses.add(new Use(new Place(owner, i), variable));
      }
    }
  }

  private void choose(Var variable, List<String> names) {
    if (!chosen.containsKey(variable)) {
      String name = names.stream().filter(n -> !taken.contains(n)).findFirst().orElse(names.get(0));
      Var named = new Var(name, variable.sort()).fresh(taken);
      taken.add(named.name());
      chosen.put(variable, named);
    }
  }

  /** Its own name without the number, what the clauses call its place, or any name of its sort. */
  private List<String> candidates(Var variable, List<Use> uses) {
    Sort sort = variable.sort();
    List<Var> alike = new ArrayList<>();
    if (!isGenerated(variable)) {
      alike.add(new Var(stem(variable), sort));
    }
    uses.stream()
        .filter(use -> use.variable().equals(variable))
        .forEach(use -> alike.addAll(atPlace.getOrDefault(use.place(), List.of())));
    alike.retainAll(written);
    List<String> names = new ArrayList<>(alike.stream().map(Var::name).toList());
    if (sort.isNumeric()) {
      names.addAll(FOR_NUMBERS);
    }
    written.stream().filter(own -> own.sort().equals(sort)).forEach(own -> names.add(own.name()));
    // A second r would be r1, which reads as if the user had not named it.
    names.removeIf(name -> name.equals("r") && taken.contains(name));
    if (names.isEmpty()) {
      return sort.equals(Sort.BOOL) ? FOR_TRUTHS : FOR_OTHERS;
    }
    if (names.contains("xs")) {
      names.addAll(FOR_LISTS);
    }
    return names;
  }

  private static String stem(Var variable) {
    return variable.name().replaceFirst("(?<=.)\\d+$", "");
  }

  private static boolean isGenerated(Var variable) {
    return GENERATED.matcher(variable.name()).matches();
  }
}
