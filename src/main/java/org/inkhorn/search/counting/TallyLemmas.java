package org.inkhorn.search.counting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Plan;

/**
 * Proves what is needed of a {@link Tally}, when it is first needed: that it is a function, that it
 * has its lower bound, and that numerals with one value are equal. All follow from the shape of its
 * definition, so there is no search.
 */
final class TallyLemmas {
  private static final Var N = new Var("n", Sort.INT);
  private static final Var M = new Var("m", Sort.INT);

  private final Job job;
  private final Tallies tallies;
  private final Map<List<Object>, String> names = new HashMap<>();

  TallyLemmas(Job job, Tallies tallies) {
    this.job = job;
    this.tallies = tallies;
  }

  /** Adds an atom with the inputs of the wanted one. */
  BranchAtom make(Branch branch, Atom wanted) {
    return branch.add(new Step.Apply(total(wanted.predicate()), List.of(), inputsByName(wanted)));
  }

  /** Gives two atoms with the same inputs the same number. */
  void merge(Branch branch, BranchAtom one, BranchAtom other) {
    apply(branch, unique(one.predicate()), one, other);
  }

  /** Learns the lower bound of the atom's number. */
  void bound(Branch branch, BranchAtom node) {
    if (tallies.of(node.predicate()).least() != null) {
      apply(branch, bounded(node.predicate()), node);
    }
  }

  /** Learns that two numerals are equal if their values are. */
  void compare(Branch branch, BranchAtom one, BranchAtom other) {
    apply(branch, injective(one.predicate()), one, other);
  }

  private static void apply(Branch branch, String lemma, BranchAtom... to) {
    if (!branch.isClosed()) {
      branch.take(new Step.Apply(lemma, Stream.of(to).map(BranchAtom::name).toList(), Map.of()), 0);
    }
  }

  private Map<String, Term> inputsByName(Atom atom) {
    return byName(Tally.inputs(general(atom.predicate(), "x", N)), Tally.inputs(atom));
  }

  private static Map<String, Term> byName(List<Term> patterns, List<Term> terms) {
    Map<String, Term> named = new TreeMap<>();
    Matcher.forced(patterns, terms).forEach((variable, term) -> named.put(variable.name(), term));
    return named;
  }

  private Atom general(Predicate predicate, String subject, Var number) {
    Tally tally = tallies.of(predicate);
    return tally.of(tallies.element(), new Var(subject, tally.sort()), number);
  }

  private String lemma(Predicate about, String kind, Claim claim, Function<Branch, Plan> prove) {
    String name = names.get(List.of(about, kind));
    if (name == null) {
      Plan plan = prove.apply(new Branch(job, Judgment.of(claim), claim.variables()));
      name = job.library().name(List.of(about), kind);
      job.library().add(claim.named(name), plan);
      names.put(List.of(about, kind), name);
    }
    return name;
  }

  private String total(Predicate predicate) {
    Atom call = general(predicate, "x", N);
    Head head = new Head(List.of(N), List.of(call), Terms.TRUE);
    return lemma(
        predicate,
        "total",
        new Claim("", List.of(), Terms.TRUE, head),
        branch -> {
          String domain = branch.add(new Step.AddDomain(Tally.subject(call))).name();
          String hypothesis = branch.induct(domain).name();
          return cases(branch, domain, each -> folded(each, call, hypothesis));
        });
  }

  private Plan folded(Branch branch, Atom general, String hypothesis) {
    Atom call = general.map(branch.knowledge()::normal);
    Clause clause = call.predicate().clauses().get(Tally.clauseIndex(call));
    Map<Var, Term> values = Matcher.forced(Tally.inputs(clause.head()), Tally.inputs(call));
    List<String> parts = new ArrayList<>();
    for (Atom pattern : clause.body()) {
      Atom part = pattern.substitute(values);
      Term field = Tally.subject(part);
      BranchAtom smaller = branch.find(node -> node.atom().arguments().equals(List.of(field)));
      BranchAtom made =
          smaller == null
              ? make(branch, part)
              : branch.add(new Step.Apply(hypothesis, List.of(smaller.name()), inputsByName(part)));
      parts.add(made.name());
    }
    Map<String, Term> with = byName(Tally.inputs(clause.head()), Tally.inputs(call));
    String whole = branch.add(new Step.Fold(call.predicate(), clause.label(), parts, with)).name();
    return branch.then(new Plan(new Step.Valid(List.of(whole), Map.of()), List.of()));
  }

  private String bounded(Predicate predicate) {
    Term bound = Terms.app(Op.GE, N, Objects.requireNonNull(tallies.of(predicate).least()));
    return lemma(
        predicate,
        "bound",
        Claim.implying("", List.of(general(predicate, "x", N)), Terms.TRUE, bound),
        branch -> {
          String hypothesis = branch.induct("a1").name();
          return cases(
              branch,
              "a1",
              each -> {
                for (BranchAtom part : partsAfter(each, 1)) {
                  Predicate inner = part.predicate();
                  apply(each, inner.equals(predicate) ? hypothesis : bounded(inner), part);
                }
                return each.then(Plan.VALID);
              });
        });
  }

  private String unique(Predicate predicate) {
    List<Atom> calls = List.of(general(predicate, "x", N), general(predicate, "x", M));
    return lemma(
        predicate,
        "unique",
        Claim.implying("", calls, Terms.TRUE, Terms.eq(N, M)),
        branch -> sideBySide(branch, this::unique, false));
  }

  private String injective(Predicate predicate) {
    List<Atom> calls = List.of(general(predicate, "x", N), general(predicate, "y", M));
    Term same = Terms.eq(Tally.subject(calls.get(0)), Tally.subject(calls.get(1)));
    return lemma(
        predicate,
        "injective",
        Claim.implying("", calls, Terms.eq(N, M), same),
        branch -> sideBySide(branch, this::injective, true));
  }

  /** Unfolds both atoms of the claim, and uses the same kind of lemma for each pair of parts. */
  private Plan sideBySide(Branch branch, Function<Predicate, String> inner, boolean withBounds) {
    Predicate predicate = branch.newest().predicate();
    String hypothesis = branch.induct("a1").name();
    Function<Predicate, String> lemma = p -> p.equals(predicate) ? hypothesis : inner.apply(p);
    return cases(
        branch,
        "a1",
        first -> {
          List<BranchAtom> left = partsAfter(first, 2);
          return cases(
              first,
              "a2",
              both -> {
                List<BranchAtom> right = partsAfter(both, 2 + left.size());
                for (int i = 0; i < Math.min(left.size(), right.size()); i++) {
                  apply(both, lemma.apply(left.get(i).predicate()), left.get(i), right.get(i));
                }
                if (withBounds) {
                  partsAfter(both, 2).forEach(part -> bound(both, part));
                }
                return both.then(Plan.VALID);
              });
        });
  }

  private static List<BranchAtom> partsAfter(Branch branch, int count) {
    return branch.nodes().stream().skip(count).toList();
  }

  private static Plan cases(Branch branch, String atom, Function<Branch, Plan> prove) {
    Plan plan =
        branch.proveCases(
            new Step.Unfold(atom), each -> each.isClosed() ? Plan.VALID : prove.apply(each));
    return branch.then(Objects.requireNonNull(plan));
  }
}
