package org.inkhorn.syntax.clausal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.clausal.Formula.Connective;
import org.inkhorn.syntax.clausal.Sequent.Pending;

/**
 * Takes a claim apart by the invertible rules of the classical sequent calculus, until the premises
 * are atoms and conditions, and each conclusion can be a head. Since every rule is invertible, the
 * claims that come out hold, all together, exactly when the written one does.
 */
public final class ClausalForm {
  private static final int MOST_CLAIMS = 64;

  private final BoundNames names;

  public ClausalForm(BoundNames names) {
    this.names = names;
  }

  /**
   * If there are several claims, each has a label after the name for every split that led to it.
   */
  public List<NamedClaim> claims(String name, List<Formula> premises, Formula conclusion) {
    List<Pending> pending = new ArrayList<>();
    premises.forEach(premise -> pending.add(new Pending(premise, true, true)));
    pending.add(new Pending(conclusion, false, false));
    Deque<Sequent> open = new ArrayDeque<>();
    open.push(new Sequent(name, List.of(), List.of(), List.of(), pending));
    List<NamedClaim> claims = new ArrayList<>();
    while (!open.isEmpty()) {
      Sequent sequent = open.pop();
      if (sequent.pending().isEmpty()) {
        claims.add(new ClaimBuilder(names).claim(sequent));
      } else {
        List<Sequent> above = step(sequent, sequent.pending().get(0));
        for (int i = above.size() - 1; i >= 0; i--) {
          open.push(above.get(i));
        }
      }
      if (claims.size() + open.size() > MOST_CLAIMS) {
        throw new IllFormed(
            "this claim falls into more than " + MOST_CLAIMS + " cases; split it into lemmas");
      }
    }
    return claims;
  }

  /** The one atom that a disjunction is, or empty if the formula cannot be one. */
  public Optional<Atom> asAtom(Formula formula) {
    Formula normal = NegationNormalForm.of(formula);
    return normal instanceof Formula.Binary binary
            && binary.connective() == Connective.OR
            && NegationNormalForm.isPositive(normal)
        ? new ClaimBuilder(names).head(normal).atoms().stream().findFirst()
        : Optional.empty();
  }

  /** The head that says the same, or empty if an atom is negated or under {@code forall}. */
  public Optional<Head> asHead(Formula formula, Set<String> reserved) {
    Formula normal = NegationNormalForm.of(formula);
    if (!NegationNormalForm.isPositive(normal)) {
      return Optional.empty();
    }
    ClaimBuilder builder = new ClaimBuilder(names);
    Claim alone = new Claim("", List.of(), Terms.TRUE, builder.head(normal));
    return Optional.of(builder.withWrittenNames(alone, reserved).head());
  }

  private List<Sequent> step(Sequent sequent, Pending next) {
    Formula formula = next.formula();
    if (formula instanceof Formula.Not not) {
      return List.of(sequent.then(new Pending(not.inner(), !next.assumed(), next.premise())));
    }
    if (formula instanceof Formula.Pure pure && (next.assumed() || next.premise())) {
      return List.of(
          sequent.then().withCondition(next.assumed() ? pure.term() : Terms.not(pure.term())));
    }
    if (formula instanceof Formula.Quantified quantified) {
      return quantified.universal() != next.assumed()
          ? List.of(
              sequent.then(
                  new Pending(apart(quantified, names).body(), next.assumed(), next.premise())))
          : witnessed(sequent, next);
    }
    if (formula instanceof Formula.Binary binary) {
      return next.assumed() ? assuming(sequent, next, binary) : showing(sequent, next, binary);
    }
    return List.of(
        formula instanceof Formula.Atomic atom && next.assumed()
            ? sequent.then().withAtom(atom)
            : sequent.then().withConclusion(formula));
  }

  private static List<Sequent> assuming(Sequent sequent, Pending next, Formula.Binary binary) {
    Formula a = binary.left();
    Formula b = binary.right();
    return switch (binary.connective()) {
      case AND -> List.of(sequent.then(next.assume(a), next.assume(b)));
      case OR -> sides(sequent.then(next.assume(a)), sequent.then(next.assume(b)));
      case IMPLIES -> sides(sequent.then(next.show(a)), sequent.then(next.assume(b)));
      case IFF ->
          List.of(
              sequent.then(next.assume(a), next.assume(b)).inCase(ClaimParts.BOTH),
              sequent.then(next.show(a), next.show(b)).inCase(ClaimParts.NEITHER));
    };
  }

  private static List<Sequent> showing(Sequent sequent, Pending next, Formula.Binary binary) {
    Formula a = binary.left();
    Formula b = binary.right();
    return switch (binary.connective()) {
      case AND -> {
        Formula normal = NegationNormalForm.of(binary);
        yield NegationNormalForm.isPositive(normal)
            ? List.of(sequent.then().withConclusion(normal))
            : sides(sequent.then(next.show(a)), sequent.then(next.show(b)));
      }
      case OR -> {
        Formula normal = NegationNormalForm.of(binary);
        yield List.of(
            NegationNormalForm.isPositive(normal) && !next.premise()
                ? sequent.then().withConclusion(normal)
                : sequent.then(next.show(a), next.show(b)));
      }
      case IMPLIES -> List.of(sequent.then(next.assume(a), next.show(b)));
      case IFF ->
          List.of(
              sequent.then(next.assume(a), next.show(b)).inCase(ClaimParts.FORWARD),
              sequent.then(next.assume(b), next.show(a)).inCase(ClaimParts.BACKWARD));
    };
  }

  private static List<Sequent> sides(Sequent left, Sequent right) {
    return List.of(left.inCase(ClaimParts.LEFT), right.inCase(ClaimParts.RIGHT));
  }

  /**
   * An {@code exists} to show, or a {@code forall} to assume. A part N that no head can hold, and
   * that mentions no witness, is taken out by Shannon's expansion: a normal form B is monotone in
   * N, so B says the same as B[true] together with N or B[false].
   */
  private static List<Sequent> witnessed(Sequent sequent, Pending next) {
    Formula normal =
        NegationNormalForm.of(next.assumed() ? new Formula.Not(next.formula()) : next.formula());
    if (NegationNormalForm.isPositive(normal)) {
      return List.of(sequent.then().withConclusion(normal));
    }
    Formula.Quantified exists = (Formula.Quantified) normal;
    Formula part = obstacle(exists.body(), new HashSet<>(exists.variables()));
    Formula ifTrue = replace(normal, part, true);
    Sequent otherwise = sequent.then(next.show(part), next.show(replace(normal, part, false)));
    return ifTrue.equals(new Formula.Pure(Terms.TRUE))
        ? List.of(otherwise)
        : sides(sequent.then(next.show(ifTrue)), otherwise);
  }

  /** In a normal form that is not positive, a largest such part that mentions no witness. */
  private static Formula obstacle(Formula normal, Set<Var> witnesses) {
    if (Collections.disjoint(normal.free(), witnesses)) {
      return normal;
    }
    if (normal instanceof Formula.Quantified quantified && !quantified.universal()) {
      witnesses.addAll(quantified.variables());
    } else if (!(normal instanceof Formula.Binary)) {
      throw new InputError(
          firstAtom(normal).place(),
          (normal instanceof Formula.Not
                  ? "a negated atom cannot mention a witness"
                  : "a 'forall' over atoms cannot mention a witness")
              + ", which is a variable of 'exists' in a conclusion or of 'forall' in a premise;"
              + " define a predicate that says this positively");
    }
    return obstacle(
        normal.parts().stream()
            .filter(part -> !NegationNormalForm.isPositive(part))
            .findFirst()
            .orElseThrow(),
        witnesses);
  }

  private static Formula.Atomic firstAtom(Formula formula) {
    Deque<Formula> waiting = new ArrayDeque<>(List.of(formula));
    while (!(waiting.getFirst() instanceof Formula.Atomic)) {
      waiting.addAll(waiting.pop().parts());
    }
    return (Formula.Atomic) waiting.getFirst();
  }

  /** A normal form with a truth value for that very part, simplified. */
  @SuppressWarnings("ReferenceEquality") // Its twin elsewhere may stand under other quantifiers.
  private static Formula replace(Formula normal, Formula part, boolean value) {
    if (normal == part) {
      return new Formula.Pure(Terms.truth(value));
    }
    if (normal instanceof Formula.Not) {
      return normal;
    }
    List<Formula> parts = normal.parts().stream().map(p -> replace(p, part, value)).toList();
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Formula.Pure pure && pure.term() instanceof Term.Truth) {
        // No sort is empty, so a quantifier over a truth value is that value.
        boolean neutral =
            normal instanceof Formula.Binary binary
                && (binary.connective() == Connective.AND) == pure.term().equals(Terms.TRUE);
        return neutral ? parts.get(1 - i) : pure;
      }
    }
    return normal.with(parts);
  }

  /** With new variables, since a formula beneath {@code <=>} may be opened twice in one claim. */
  static Formula.Quantified apart(Formula.Quantified quantified, BoundNames names) {
    Map<Var, Var> renaming = new HashMap<>();
    List<Var> variables = new ArrayList<>();
    for (Var variable : quantified.variables()) {
      Var renamed = names.apart(names.written(variable), variable.sort());
      renaming.put(variable, renamed);
      variables.add(renamed);
    }
    return new Formula.Quantified(
        quantified.universal(), variables, quantified.body().rename(renaming));
  }
}
