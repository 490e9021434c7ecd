package org.inkhorn.frontend.smtlib.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.frontend.TextCheck;
import org.inkhorn.frontend.smtlib.interpret.HornText;
import org.inkhorn.frontend.smtlib.interpret.HornText.GroundAtom;
import org.inkhorn.frontend.smtlib.interpret.ScriptText;
import org.inkhorn.frontend.smtlib.interpret.TextValue;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.frontend.smtlib.read.SExprReader;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.kernel.Refutation.Derivation;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Term;
import org.inkhorn.source.Source;
import org.jspecify.annotations.Nullable;

/** Replays a refutation on the assertions of a Horn file, and tries a model on them. */
public final class HornTextCheck implements TextCheck {
  private static final long REPLAY_STEPS = 2_000_000;
  private static final long MODEL_STEPS = 400_000;

  private final List<SExpr> commands;
  private final Map<String, String> written;

  /** {@code written} leads from a symbol's name in the theory to that in the file. */
  public HornTextCheck(List<SExpr> commands, Map<String, String> written) {
    this.commands = commands;
    this.written = written;
  }

  /** How the text disagrees with a response to {@code (get-model)}; empty if it is not seen to. */
  public static Optional<String> againstModel(String model, List<SExpr> commands) {
    String definitions = model.substring(model.indexOf('(') + 1, model.lastIndexOf(')'));
    return HornText.brokenBy(
            SExprReader.commands(new Source("model", definitions)), commands, MODEL_STEPS)
        .map(assertion -> "the model breaks the assertion at " + assertion.place());
  }

  @Override
  public Optional<String> against(Refutation refutation) {
    HornText text = new HornText(new ScriptText(commands), REPLAY_STEPS);
    TextValues values = new TextValues(written);
    boolean ground = refutation.theorems().isEmpty();
    if (ground
        && follows(text, values, refutation.derivations(), null, refutation.values().values())
            == TextValue.Bool.FALSE) {
      return Optional.of("the counterexample breaks no assertion of the text");
    }
    List<Derivation> roots = ground ? refutation.derivations() : groundParts(refutation);
    Set<Derivation> seen = new HashSet<>(roots);
    Deque<Derivation> waiting = new ArrayDeque<>(roots);
    while (!waiting.isEmpty() && !text.isSpent()) {
      Derivation step = waiting.remove();
      if (isWritten(step)) {
        GroundAtom atom = atom(step, values);
        if (follows(text, values, step.premises(), atom, step.values().values())
            == TextValue.Bool.FALSE) {
          return Optional.of("no assertion of the text derives " + atom);
        }
      }
      step.premises().stream().filter(seen::add).forEach(waiting::add);
    }
    return Optional.empty();
  }

  /**
   * The uses of clauses in the theorems that need no open value, which the text cannot evaluate.
   */
  private static List<Derivation> groundParts(Refutation refutation) {
    Refutation.Builder builder = new Refutation.Builder();
    List<Derivation> parts = new ArrayList<>(refutation.derivations());
    refutation.theorems().stream()
        .flatMap(theorem -> theorem.proof().stream())
        .distinct()
        .flatMap(proof -> proof.inferences().stream())
        .forEach(inference -> evaluated(inference.step(), builder).ifPresent(parts::add));
    return parts;
  }

  private static Optional<Derivation> evaluated(Step step, Refutation.Builder builder) {
    try {
      return step instanceof Step.Fold fold
          ? Optional.of(builder.derive(fold.predicate(), fold.label(), fold.with()))
          : Optional.empty();
    } catch (Refusal open) {
      return Optional.empty();
    }
  }

  /**
   * A predicate that the reader made up is a part of an assertion, so its premises stand for it.
   */
  private TextValue follows(
      HornText text,
      TextValues values,
      List<Derivation> premises,
      @Nullable GroundAtom conclusion,
      Collection<Term> instance) {
    List<GroundAtom> atoms = new ArrayList<>();
    Set<Term> hints = new LinkedHashSet<>(instance);
    Set<Derivation> seen = new HashSet<>();
    boolean known = conclusion == null || TextValue.areKnown(conclusion.arguments());
    for (Deque<Derivation> waiting = new ArrayDeque<>(premises); !waiting.isEmpty(); ) {
      Derivation premise = waiting.remove();
      if (!seen.add(premise)) {
        continue;
      }
      if (isWritten(premise)) {
        GroundAtom atom = atom(premise, values);
        known &= TextValue.areKnown(atom.arguments());
        atoms.add(atom);
      } else {
        waiting.addAll(premise.premises());
        hints.addAll(premise.values().values());
      }
    }
    return known ? text.derives(atoms, conclusion, values.of(hints)) : TextValue.Unknown.OPEN;
  }

  private boolean isWritten(Derivation step) {
    return written.containsKey(step.atom().predicate().name());
  }

  private GroundAtom atom(Derivation step, TextValues values) {
    return new GroundAtom(
        Objects.requireNonNull(written.get(step.atom().predicate().name())),
        values.of(step.atom().arguments()));
  }
}
