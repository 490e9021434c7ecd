package org.inkhorn.kernel;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * A side condition failed. The details are names, numbers, terms and atoms, for others to print.
 */
@SuppressWarnings("serial") // Never serialised.
public final class Refusal extends RuntimeException {
  /** In each text, {@code {n}} stands for detail n. */
  public enum Reason {
    NO_GOAL("there is no open goal"),
    OPEN_GOALS("the proof is not finished: {0} open"),
    NO_SUCH_ATOM("this goal has no atom {0}"),
    NO_SUCH_HYPOTHESIS("there is no hypothesis or proved lemma {0}"),
    NO_SUCH_CLAUSE("{0} has no clause {1}"),
    NO_SUCH_VARIABLE("{0} has no variable {1}"),
    WRONG_SORT("{0} has the wrong sort for {1}"),
    ALREADY_INDUCTED("{0} already carries an induction; unfold it first"),
    NOT_AT_START(
        "a simultaneous induction must be the first step, with one atom for each of the {0} claims"),
    PREMISE_COUNT("{0} needs one atom for each premise: {1}, not {2}"),
    WRONG_PREDICATE("premise {0} of {1} is about {2}, but {3} is {4}"),
    NOT_SMALLER(
        "premise {0} of {1} needs an atom that is smaller for the induction of IH{2}, and {3} is not known to be"),
    NOT_WITHIN_BOUND(
        "premise {0} of {1} needs an atom that is no larger than the one that IH{2} inducts on, and {3} is not known to be"),
    UNDETERMINED("nothing fixes the variable {0} of {1}; give it with `with {0} := ...`"),
    PREMISE_MISMATCH("premise {0} of {1} would be {2}, and φ does not imply that this is {3}: {4}"),
    CONDITION_NOT_IMPLIED("φ does not imply the condition of {0}: {1}"),
    SATISFIABLE("φ is not contradictory"),
    HEAD_NOT_IMPLIED("the atoms and φ do not imply the head"),
    TOO_MANY_CHOICES("the atoms of the head can be matched in too many ways; choose with `to`"),
    NOT_WEAKER("φ does not imply {0}"),
    NO_DOMAIN("{0} is neither an integer nor a value of a datatype"),
    MAY_BE_NEGATIVE("φ does not imply {0} >= 0"),
    WITNESS_NOT_NEW("the name {0} is taken in this goal; give the witness another"),
    NOT_REFUTABLE(
        "a derivation can refute only a claim that concludes a formula, and {0} concludes atoms; use `disprove`"),
    OTHER_THEOREMS("these are not the theorems that refute {0}"),
    NOT_OUTRIGHT("a refutation may not rest on sorry or on an assumption"),
    NO_VALUE("{0} needs a definite value for {1}"),
    OPEN_VALUE("{0} depends on a value that is left open: {1}"),
    CONDITION_FALSE("these values do not satisfy {1}, which {0} needs"),
    NOT_DERIVED("{0} needs {1}, which has not been derived");

    private final String text;

    Reason(String text) {
      this.text = text;
    }
  }

  private final Reason reason;
  private final List<Object> details;
  private final Map<Var, Term> values;
  private final @Nullable String doubt;

  Refusal(Reason reason, Object... details) {
    this(reason, List.of(details), Map.of(), null);
  }

  Refusal(Reason reason, List<Object> details, Map<Var, Term> values, @Nullable String doubt) {
    super(null, null, false, false);
    this.reason = reason;
    this.details = details;
    this.values = values;
    this.doubt = doubt;
  }

  public Reason reason() {
    return reason;
  }

  public List<Object> details() {
    return details;
  }

  /** Values that satisfy φ and break the side condition, where the solver gave some. */
  public Map<Var, Term> values() {
    return values;
  }

  /** Whether the solver could not tell, so that the side condition may hold after all. */
  public boolean undecided() {
    return doubt != null;
  }

  /** Why the solver could not tell. */
  public Optional<String> doubt() {
    return Optional.ofNullable(doubt);
  }

  /** The reason's text, with each detail as {@code show} prints it. */
  public String describe(Function<Object, String> show) {
    return Pattern.compile("\\{(\\d)}")
        .matcher(reason.text)
        .replaceAll(
            slot ->
                Matcher.quoteReplacement(show.apply(details.get(Integer.parseInt(slot.group(1))))));
  }

  @Override
  public String getMessage() {
    return describe(String::valueOf);
  }
}
