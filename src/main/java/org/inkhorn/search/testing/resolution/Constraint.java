package org.inkhorn.search.testing.resolution;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.testing.resolution.OpenTerm.Ground;
import org.inkhorn.search.testing.resolution.OpenTerm.Hole;
import org.jspecify.annotations.Nullable;

/**
 * A side condition in one use of its clause. As in constraint logic programming, it waits until
 * enough of its holes are filled to check it, or to solve it for the last one.
 */
final class Constraint {
  private static final int WIDEST_RANGE = 40;
  private static final int LARGEST_NUMBER_BITS = 1024;

  /** The sides of a comparison are equal if its one hole is {@code root}. */
  private record Boundary(Hole hole, Rational root, int slope) {}

  private final SideCondition condition;
  private final OpenTerm[] frame;

  /** Nothing can be done until one of these is filled. Null if it has not been looked at yet. */
  private final @Nullable List<Hole> awaited;

  Constraint(SideCondition condition, OpenTerm[] frame) {
    this(condition, frame, null);
  }

  private Constraint(SideCondition condition, OpenTerm[] frame, @Nullable List<Hole> awaited) {
    this.awaited = awaited;
    this.condition = condition;
    this.frame = frame;
  }

  /** Checks and solves all that it can. Gives those that must wait, or null if one is false. */
  static @Nullable List<Constraint> propagate(List<Constraint> constraints, HoleUnifier unifier) {
    List<Constraint> waiting = constraints;
    for (int mark = -1; mark != unifier.mark() && !waiting.isEmpty(); ) {
      mark = unifier.mark();
      List<Constraint> still = new ArrayList<>(waiting.size());
      for (Constraint constraint : waiting) {
        if (constraint.isAsleep()) {
          still.add(constraint);
          continue;
        }
        Decision decision = constraint.solve(unifier);
        if (decision == Decision.FAILS) {
          return null;
        }
        if (decision == Decision.UNDECIDED) {
          List<Hole> holes = new ArrayList<>();
          constraint.addHoles(holes);
          still.add(new Constraint(constraint.condition, constraint.frame, holes));
        }
      }
      waiting = still;
    }
    return waiting;
  }

  /** All the values that the constraints leave a hole, if they are few. Some may fail them. */
  static @Nullable List<Term> range(
      Hole hole, List<Constraint> constraints, Interpretation interpretation) {
    if (!hole.sort.equals(Sort.INT)) {
      return interpretation.members(hole.sort);
    }
    BigInteger least = null;
    BigInteger greatest = null;
    for (Constraint constraint : constraints) {
      if (constraint.relates(hole)) {
        return interpretation.related();
      }
      int direction = constraint.condition.direction();
      Boundary boundary = direction == 0 ? null : constraint.boundary(interpretation);
      if (boundary != null && boundary.hole().equals(hole)) {
        BigInteger bound = boundary.root().floor();
        if (direction * boundary.slope() > 0) {
          least = least == null ? bound : least.max(bound);
        } else {
          greatest = greatest == null ? bound : greatest.min(bound);
        }
      }
    }
    if (least == null
        || greatest == null
        || greatest.subtract(least).compareTo(BigInteger.valueOf(WIDEST_RANGE)) > 0) {
      return null;
    }
    List<Term> values = new ArrayList<>();
    for (BigInteger n = least; n.compareTo(greatest) <= 0; n = n.add(BigInteger.ONE)) {
      values.add(Terms.integer(n));
    }
    return values;
  }

  /** The numbers at and beside those where a comparison on the hole alone changes its truth. */
  static List<Term> nearBoundaries(
      Hole hole, List<Constraint> constraints, Interpretation interpretation) {
    List<Term> values = new ArrayList<>();
    for (Constraint constraint : constraints) {
      Boundary boundary = constraint.boundary(interpretation);
      if (boundary != null && boundary.hole().equals(hole)) {
        Rational root =
            hole.sort.equals(Sort.INT) ? Rational.of(boundary.root().floor()) : boundary.root();
        int inwards = constraint.condition.direction() * boundary.slope() < 0 ? -1 : 1;
        values.add(new Term.Num(root, hole.sort));
        values.add(new Term.Num(root.plus(Rational.of(inwards)), hole.sort));
      }
    }
    return values;
  }

  /** The holes that the constraints wait for. Those that an equation would fill are left out. */
  static List<Hole> inputs(List<Constraint> constraints) {
    Set<Hole> holes = new LinkedHashSet<>();
    constraints.forEach(constraint -> constraint.addHoles(holes));
    for (Constraint constraint : constraints) {
      if (constraint.condition.left() instanceof Template.Slot slot
          && slot.in(constraint.frame).resolved() instanceof Hole defined) {
        holes.remove(defined);
      }
    }
    return new ArrayList<>(holes);
  }

  /** The hole to guess when nothing else can be done, or null if the constraints have none. */
  static @Nullable Hole nextGuess(List<Constraint> constraints) {
    List<Hole> holes = inputs(constraints);
    if (holes.isEmpty()) {
      constraints.forEach(constraint -> constraint.addHoles(holes));
    }
    return holes.isEmpty() ? null : holes.get(0);
  }

  private boolean isAsleep() {
    for (int i = 0; awaited != null && i < awaited.size(); i++) {
      if (awaited.get(i).content != null) {
        return false;
      }
    }
    return awaited != null;
  }

  private void addHoles(Collection<Hole> holes) {
    for (Template.Slot slot : condition.slots().values()) {
      Hole hole = slot.in(frame).firstHole();
      if (hole != null) {
        holes.add(hole);
      }
    }
  }

  private Decision solve(HoleUnifier unifier) {
    Interpretation interpretation = unifier.interpretation;
    Template left = condition.left();
    Template right = condition.right();
    if (left != null && right != null) {
      return decision(unifier.unify(left.in(frame), right.in(frame)));
    }
    Term formula = condition.formula();
    Term value = evaluate(left == null ? formula : ((App) formula).argument(1), interpretation);
    if (value != null) {
      return decision(
          left == null
              ? value.equals(Terms.TRUE)
              : unifier.unify(left.in(frame), new Ground(value)));
    }
    Boundary boundary = condition.isEquation() ? boundary(interpretation) : null;
    if (boundary == null) {
      return Decision.UNDECIDED;
    }
    Sort sort = boundary.hole().sort;
    return decision(
        (boundary.root().isInteger() || sort.equals(Sort.REAL))
            && unifier.unify(boundary.hole(), new Ground(new Term.Num(boundary.root(), sort))));
  }

  /** Repeated squaring would fill the memory within the fuel of one test. */
  private static boolean isHuge(Term value) {
    return value instanceof Term.Num number
        && number.value().numerator().bitLength() + number.value().denominator().bitLength()
            > LARGEST_NUMBER_BITS;
  }

  private static Decision decision(boolean holds) {
    return holds ? Decision.HOLDS : Decision.FAILS;
  }

  private @Nullable Term evaluate(Term term, Interpretation interpretation) {
    Term value = interpretation.evaluate(term, variable -> termOf(variable).asValue());
    if (value != null && isHuge(value)) {
      throw new Abandoned();
    }
    return value;
  }

  private OpenTerm termOf(Var variable) {
    return Objects.requireNonNull(condition.slots().get(variable)).in(frame).resolved();
  }

  /** Whether this says that an uninterpreted relation holds of the hole. */
  private boolean relates(Hole hole) {
    return condition.formula() instanceof App app
        && Interpretation.isRelation(app.symbol())
        && app.arguments().stream()
            .anyMatch(
                argument -> argument instanceof Var variable && hole.equals(termOf(variable)));
  }

  private @Nullable Boundary boundary(Interpretation interpretation) {
    Linear difference = condition.difference();
    Hole only = difference == null ? null : onlyHole(difference);
    if (difference == null || only == null) {
      return null;
    }
    Rational slope = Rational.ZERO;
    Rational rest = difference.constant();
    for (Map.Entry<Term, Rational> part : difference.coefficients().entrySet()) {
      if (part.getKey() instanceof Var variable && only.equals(termOf(variable))) {
        slope = slope.plus(part.getValue());
      } else if (evaluate(part.getKey(), interpretation) instanceof Term.Num number) {
        rest = rest.plus(number.value().times(part.getValue()));
      } else {
        return null;
      }
    }
    return slope.signum() == 0
        ? null
        : new Boundary(only, rest.negate().over(slope), slope.signum());
  }

  private @Nullable Hole onlyHole(Linear sum) {
    Hole only = null;
    for (Term part : sum.coefficients().keySet()) {
      if (part instanceof Var variable && termOf(variable) instanceof Hole hole) {
        if (only != null && !only.equals(hole)) {
          return null;
        }
        only = hole;
      }
    }
    return only;
  }
}
