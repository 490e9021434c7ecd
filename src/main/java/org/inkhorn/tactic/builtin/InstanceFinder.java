package org.inkhorn.tactic.builtin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Rules;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.smt.Solver;
import org.inkhorn.tactic.OtherInstance;

/** Finds what an {@code apply} or a {@code fold} leaves out of its {@code to} and {@code with}. */
public final class InstanceFinder {
  /** In {@code to}, an atom that is left to be found. */
  static final String ANY = "_";

  private static final int MOST_CHOICES = 5000;
  private static final int MOST_OTHERS_TRIED = 100;

  /** How much an instance helps, least first. */
  private enum Gain {
    NOTHING,
    SOMETHING_NEW,
    CLOSES_GOAL
  }

  private final Judgment goal;
  private final Hypothesis used;
  private final BiFunction<List<String>, Map<String, Term>, Step> stepOf;
  private final Solver solver;

  InstanceFinder(
      Judgment goal,
      Hypothesis used,
      BiFunction<List<String>, Map<String, Term>, Step> stepOf,
      Solver solver) {
    this.goal = goal;
    this.used = used;
    this.stepOf = stepOf;
    this.solver = solver;
  }

  /**
   * The most helpful step that the kernel accepts. Without one, throws the most telling refusal.
   */
  Step best(List<String> to, Map<String, Term> with) {
    to.stream().filter(name -> !name.equals(ANY)).forEach(goal::atom);
    List<List<String>> choices = choices(to);
    Step best = null;
    Gain most = Gain.NOTHING;
    Refusal telling = null;
    for (List<String> choice : choices) {
      try {
        Taken taken = take(choice, with);
        Gain gain = choices.size() == 1 ? Gain.CLOSES_GOAL : gain(taken.after());
        if (gain == Gain.CLOSES_GOAL) {
          return taken.step();
        }
        if (best == null || gain.compareTo(most) > 0) {
          best = taken.step();
          most = gain;
        }
      } catch (Refusal refusal) {
        telling = telling == null || rank(refusal) > rank(telling) ? refusal : telling;
      }
    }
    if (best != null) {
      return best;
    }
    if (choices.size() >= MOST_CHOICES) {
      throw new IllFormed(used.name() + " can be matched in too many ways; name atoms with `to`");
    }
    throw Objects.requireNonNull(telling);
  }

  /** The instances besides the chosen one that tell something new, the most helpful first. */
  List<OtherInstance> others(Step chosen, List<String> to, Map<String, Term> with) {
    List<List<String>> choices = choices(to);
    if (choices.size() == 1) {
      return List.of();
    }
    InstanceRanking ranking = new InstanceRanking(goal, solver);
    ranking.exclude(after(chosen));
    for (List<String> choice : choices.subList(0, Math.min(choices.size(), MOST_OTHERS_TRIED))) {
      try {
        Taken taken = take(choice, with);
        ranking.add(taken.step(), taken.after());
      } catch (Refusal noInstance) {
        // Most choices of atoms do not fit together.
      }
    }
    return ranking.best();
  }

  private Judgment after(Step step) {
    return new Rules(solver).apply(goal, step, name -> Optional.of(used.claim())).get(0);
  }

  /** Never empty. Fewer names than premises stand for some of the premises, in order. */
  private List<List<String>> choices(List<String> to) {
    List<Premise> premises = used.premises();
    if (to.size() > premises.size()) {
      return List.of(to);
    }
    Set<List<String>> found = new LinkedHashSet<>();
    extend(new ArrayList<>(), to, found);
    if (!found.isEmpty()) {
      return List.copyOf(found);
    }
    // Nothing fits: offer the likeliest atoms, and let the kernel say what is wrong with them.
    List<String> likeliest = new ArrayList<>();
    for (Premise wanted : premises) {
      int i = likeliest.size();
      likeliest.add(i < to.size() && !to.get(i).equals(ANY) ? to.get(i) : likeliest(wanted, i + 1));
    }
    return List.of(likeliest);
  }

  private void extend(List<String> chosen, List<String> named, Set<List<String>> found) {
    int left = used.premises().size() - chosen.size();
    if (left == 0) {
      found.add(List.copyOf(chosen));
      return;
    }
    Premise wanted = used.premises().get(chosen.size());
    if (!named.isEmpty()) {
      for (Premise atom : fitting(wanted)) {
        if (named.get(0).equals(ANY) || named.get(0).equals(atom.name())) {
          if (!extendBy(atom, chosen, named.subList(1, named.size()), found)) {
            break;
          }
        }
      }
    }
    if (named.size() < left) {
      for (Premise atom : fitting(wanted)) {
        if (!extendBy(atom, chosen, named, found)) {
          break;
        }
      }
    }
  }

  /** Returns whether another atom in this place is worth trying. */
  private boolean extendBy(
      Premise atom, List<String> chosen, List<String> named, Set<List<String>> found) {
    int before = found.size();
    chosen.add(atom.name());
    extend(chosen, named, found);
    chosen.remove(chosen.size() - 1);
    return found.size() > before && found.size() < MOST_CHOICES;
  }

  /** Newest first, since an older atom has usually had its turn. */
  private List<Premise> fitting(Premise wanted) {
    return about(wanted).stream().filter(atom -> atom.meets(wanted)).toList();
  }

  private List<Premise> about(Premise wanted) {
    List<Premise> atoms = new ArrayList<>(goal.atoms());
    atoms.removeIf(atom -> !atom.atom().predicate().equals(wanted.atom().predicate()));
    Collections.reverse(atoms);
    return atoms;
  }

  private String likeliest(Premise wanted, int number) {
    return Stream.concat(fitting(wanted).stream(), about(wanted).stream())
        .findFirst()
        .orElseThrow(
            () ->
                new IllFormed(
                    "premise "
                        + number
                        + " of "
                        + used.name()
                        + " needs an atom of "
                        + wanted.atom().predicate().name()
                        + ", and this goal has none"))
        .name();
  }

  private record Taken(Step step, Judgment after) {}

  /** A variable that the premises leave open is read off the head of the goal. */
  private Taken take(List<String> to, Map<String, Term> with) {
    Step step = stepOf.apply(to, with);
    try {
      return new Taken(step, after(step));
    } catch (Refusal refusal) {
      if (refusal.reason() != Refusal.Reason.UNDETERMINED) {
        throw refusal;
      }
      Var open = (Var) refusal.details().get(0);
      Map<String, Term> more = new LinkedHashMap<>(with);
      more.put(open.name(), fromHead(open, to, with).orElseThrow(() -> refusal));
      return take(to, more);
    }
  }

  private Optional<Term> fromHead(Var open, List<String> to, Map<String, Term> with) {
    Map<Var, Term> given = new HashMap<>();
    used.claim().variables().stream()
        .filter(v -> with.containsKey(v.name()))
        .forEach(v -> given.put(v, with.get(v.name())));
    List<Term> offered = Atom.argumentsOf(to.stream().map(name -> goal.atom(name).atom()).toList());
    List<Term> values = new ArrayList<>();
    for (Atom made : used.head().atoms()) {
      for (Atom wanted : goal.head().atoms()) {
        if (made.predicate().equals(wanted.predicate())) {
          Term value =
              new Matcher(given)
                  .match(Atom.argumentsOf(used.atoms()), offered)
                  .match(made.arguments(), wanted.arguments())
                  .guess(used.constraint(), goal.formula())
                  .bindings()
                  .get(open);
          if (value != null
              && Collections.disjoint(Terms.variables(value), goal.head().witnesses())) {
            values.add(value);
          }
        }
      }
    }
    return values.stream().findFirst();
  }

  private Gain gain(Judgment after) {
    try {
      new Rules(solver).apply(after, Step.Valid.PLAIN, name -> Optional.empty());
      return Gain.CLOSES_GOAL;
    } catch (Refusal stillOpen) {
      return isKnown(goal, after, solver) ? Gain.NOTHING : Gain.SOMETHING_NEW;
    }
  }

  /** Whether the goal had all that the step adds, for some values of its new variables. */
  public static boolean isKnown(Judgment goal, Judgment after, Solver solver) {
    List<Var> fresh =
        after.variables().values().stream()
            .filter(v -> !goal.variables().containsKey(v.name()))
            .sorted(Comparator.comparing(Var::name))
            .toList();
    Head added =
        new Head(
            fresh,
            after.atoms().stream().skip(goal.atoms().size()).map(Premise::atom).toList(),
            Terms.and(after.formula().subList(goal.formula().size(), after.formula().size())));
    Judgment question =
        new Judgment(
            List.of(),
            goal.atoms(),
            goal.formula(),
            added,
            goal.atomsNamed(),
            goal.variables(),
            goal.path());
    try {
      new Rules(solver).apply(question, Step.Valid.PLAIN, name -> Optional.empty());
      return true;
    } catch (Refusal notKnown) {
      return false;
    }
  }

  /** The further the kernel got, the more its refusal says. */
  private static int rank(Refusal refusal) {
    if (refusal.undecided()) {
      return Integer.MAX_VALUE;
    }
    return switch (refusal.reason()) {
      case CONDITION_NOT_IMPLIED -> Integer.MAX_VALUE - 1;
      case PREMISE_MISMATCH -> (Integer) refusal.details().get(0);
      default -> 0;
    };
  }
}
