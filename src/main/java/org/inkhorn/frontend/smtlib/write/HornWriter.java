package org.inkhorn.frontend.smtlib.write;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.inkhorn.frontend.FreshNames;
import org.inkhorn.frontend.Walks;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Theory;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.source.InputError;
import org.jspecify.annotations.Nullable;

/** Writes one {@code HORN} file. Atoms get variables as arguments, and heads distinct ones. */
final class HornWriter {
  private final StandAloneSpelling spelling = new StandAloneSpelling(true);
  private final StringBuilder text = new StringBuilder();

  String write(Theory theory, List<Claim> claims) {
    Set<Predicate> predicates = new LinkedHashSet<>(theory.predicates());
    claims.forEach(claim -> predicates.addAll(claim.predicates()));
    Graphs.components(List.copyOf(predicates), Predicate::callees).forEach(predicates::addAll);
    for (Predicate predicate : predicates) {
      text.append(spelling.declareFun(spelling.name(predicate), predicate.sorts(), Sort.BOOL));
    }
    for (Predicate predicate : predicates) {
      predicate
          .clauses()
          .forEach(
              c -> clause(predicate.name() + "." + c.label(), c.body(), c.constraint(), c.head()));
    }
    for (Claim claim : claims) {
      Head head = claim.head();
      if (!head.atoms().isEmpty()) {
        throw new InputError(
            null,
            "HORN cannot say "
                + claim.name()
                + ": it concludes "
                + head.atoms().get(0).predicate().name()
                + ", which as a clause would add to that predicate");
      }
      clause(
          claim.name(),
          claim.atoms(),
          Terms.and(
              claim.constraint(), Terms.not(Terms.exists(head.witnesses(), head.constraint()))),
          null);
    }
    String declarations = spelling.declarations();
    if (!spelling.uninterpreted().isEmpty()) {
      throw new InputError(
          null,
          "HORN cannot say that the claims hold whatever "
              + spelling.uninterpreted().get(0)
              + " stands for: a solver would be free to choose it");
    }
    return "(set-logic HORN)\n" + declarations + text + "(check-sat)\n";
  }

  private void clause(String name, List<Atom> body, Term constraint, @Nullable Atom head) {
    List<Term> terms = Atom.argumentsOf(body);
    terms.addAll(head == null ? List.of() : head.arguments());
    terms.add(constraint);
    terms.forEach(term -> Terms.visit(term, part -> requireAnySize(name, part)));
    Set<Var> variables = Terms.variables(terms);
    FreshNames names =
        new FreshNames(variables.stream().map(Var::name).collect(Collectors.toSet()));
    List<Term> conditions = new ArrayList<>(Terms.conjuncts(constraint));
    UnaryOperator<Term> named =
        term -> {
          Var variable = new Var(names.fresh("v"), term.sort());
          variables.add(variable);
          conditions.add(Terms.eq(variable, term));
          return variable;
        };
    List<String> premises = new ArrayList<>();
    body.forEach(
        atom ->
            premises.add(atom(atom.map(term -> term instanceof Var ? term : named.apply(term)))));
    Set<Term> inHead = new HashSet<>();
    String conclusion =
        head == null
            ? "false"
            : atom(
                head.map(
                    term -> term instanceof Var && inHead.add(term) ? term : named.apply(term)));
    conditions.forEach(condition -> premises.add(spelling.term(condition)));
    String premise =
        premises.isEmpty()
            ? "true"
            : premises.size() == 1 ? premises.get(0) : SmtLibSpelling.apply("and", premises);
    String implication = "(=> " + premise + " " + conclusion + ")";
    text.append("; ")
        .append(name.replaceAll("\\R", " "))
        .append("\n(assert ")
        .append(
            variables.isEmpty()
                ? implication
                : "(forall " + spelling.binders(variables) + "\n  " + implication + ")")
        .append(")\n");
  }

  private String atom(Atom atom) {
    return SmtLibSpelling.apply(
        spelling.name(atom.predicate()), atom.arguments().stream().map(spelling::term).toList());
  }

  /**
   * An arbitrary sort is written as Int, since a counterexample over any set can be copied into the
   * integers. That fails only for a term that can tell how large the set is.
   */
  private static void requireAnySize(String name, Term term) {
    boolean counts =
        term instanceof Term.Quantified q
            ? q.variables().stream().anyMatch(v -> holdsOpaque(v.sort()))
            : term instanceof App app
                && app.symbol() instanceof Symbol.ConstantArray array
                && holdsOpaque(array.sort().index());
    if (counts) {
      throw new InputError(
          null, "HORN cannot say " + name + ": it depends on the size of an arbitrary sort");
    }
  }

  private static boolean holdsOpaque(Sort sort) {
    return Walks.sortsWithin(sort).stream().anyMatch(Sort.Opaque.class::isInstance);
  }
}
