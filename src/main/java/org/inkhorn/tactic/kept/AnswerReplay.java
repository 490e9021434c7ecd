package org.inkhorn.tactic.kept;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.elaborate.Declaration;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.tactic.Derivations;
import org.inkhorn.tactic.KeptAnswer;
import org.inkhorn.tactic.KeptSteps;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.TacticContext;

/**
 * Puts one kept answer through the kernel. The text may come from anyone, so it never reaches the
 * interpreter, and this is all that it can say:
 *
 * <pre>
 * answer = {uses} {inductive | lemma {rule} "qed"} ({rule} | {derive} (refute | disprove {rule}))
 * </pre>
 */
final class AnswerReplay {
  private static final String[] RULES = {
    "induct", "unfold", "apply", "fold", "valid", "weaken", "cases", "domain", "cut"
  };

  private final KeptAnswer answer;
  private final KeptSteps store;
  private final TacticContext context;
  private final KeptAnswers.BuiltIns builtIns;
  private final Deque<Command> commands = new ArrayDeque<>();

  /** For each lemma that the text names, the name that it goes by here. */
  private final Map<String, String> names = new HashMap<>();

  private final Map<String, Theorem> lemmas = new LinkedHashMap<>();
  private final List<Theorem> proved = new ArrayList<>();
  private final Set<String> takenNames = new HashSet<>();
  private Scope scope;
  private int steps;

  AnswerReplay(
      KeptAnswer answer, KeptSteps store, TacticContext context, KeptAnswers.BuiltIns builtIns) {
    this.answer = answer;
    this.store = store;
    this.context = context;
    this.builtIns = builtIns;
    this.scope = context.scope();
    new CommandSplitter(new Source("kept steps", answer.steps())).forEachRemaining(commands::add);
  }

  /** Throws unless the answer closes the first goal, or refutes the claim. Call it once. */
  Outcome on(ProofAttempt attempt, Map<String, Theorem> known) {
    Printer printer = new Printer(scope, Printer.Style.ASCII);
    while (at(UsedLemmas.KEYWORD)) {
      use(commands.remove(), known, printer);
    }
    scope = HelperPredicates.inherited(attempt.goal(), lemmas.values(), scope);
    if (at("inductive", "lemma")) {
      takenNames.addAll(context.takenNames().get());
      takenNames.addAll(context.lemmas().keySet());
    }
    while (at("inductive", "lemma")) {
      Declaration declaration = Declaration.read(commands.remove(), scope);
      if (declaration instanceof Declaration.Definition helpers) {
        scope = helpers.scope();
      } else {
        prove((Declaration.Statement) declaration);
      }
    }
    ProofAttempt end =
        at("derive", "refute", "disprove") ? refuting(attempt, known) : closing(attempt);
    require(commands.isEmpty());
    return new Outcome(end, List.copyOf(proved), new Outcome.Found(answer.technique(), steps));
  }

  /** Whether some lemma no longer has the name that the text gives it. */
  boolean hasRenamed() {
    return names.entrySet().stream().anyMatch(name -> !name.getKey().equals(name.getValue()));
  }

  private void use(Command line, Map<String, Theorem> known, Printer printer) {
    String written = line.tokens().get(1).text();
    String name = UsedLemmas.meant(written, line.cursor().rest(), known, printer).orElseThrow();
    names.put(written, name);
    lemmas.put(name, Objects.requireNonNull(known.get(name)));
  }

  private void prove(Declaration.Statement statement) {
    List<Claim> claims = new ArrayList<>();
    for (Claim claim : statement.claims()) {
      String name = freeName(claim.name());
      names.put(claim.name(), name);
      claims.add(claim.named(name));
    }
    Proof proof = rules(ProofAttempt.of(claims), 0).proof();
    require(at("qed"));
    commands.remove();
    for (Theorem theorem : proof.qed()) {
      lemmas.put(theorem.claim().name(), theorem);
      proved.add(theorem);
    }
  }

  /** A name such as the search gives, and so not one such as {@code f.total}. */
  private String freeName(String written) {
    String wanted = written.matches("[a-z][a-z0-9_]*") ? written : "found";
    String name = wanted;
    for (int number = 2; store.isStated(name) || !takenNames.add(name); number++) {
      name = wanted.replaceFirst("_\\d+$", "") + "_" + number;
    }
    return name;
  }

  private ProofAttempt closing(ProofAttempt attempt) {
    List<Proof.Goal> open = attempt.proof().open();
    Proof proof = rules(attempt, open.size() - 1).proof();
    require(proof.open().equals(open.subList(1, open.size())));
    return attempt.with(proof);
  }

  private ProofAttempt refuting(ProofAttempt attempt, Map<String, Theorem> known) {
    require(lemmas.keySet().containsAll(UsedLemmas.assumed(known).keySet()));
    ProofAttempt work = attempt.with(Derivations.NONE);
    while (at("derive")) {
      work = take(work);
      steps++;
    }
    // Where the search may not disprove a claim, that would not show its text to be false.
    boolean disprovable =
        attempt.disproving() == null && context.disprovable().test(attempt.claim());
    require(at("refute") || (at("disprove") && disprovable));
    work = take(work);
    Refutation refutation = (work.isFinished() ? work : rules(work, 0)).settled().refutation();
    return attempt.refutedBy(Objects.requireNonNull(refutation));
  }

  /** Takes single steps until only the last {@code others} goals are left. */
  private ProofAttempt rules(ProofAttempt start, int others) {
    ProofAttempt work = start;
    while (work.proof().open().size() > others) {
      require(at(RULES));
      work = take(work);
      steps++;
    }
    return work;
  }

  private ProofAttempt take(ProofAttempt work) {
    context.provers().checkpoint();
    CommandReader arguments = withPresentName(commands.remove(), work).cursor();
    TacticContext narrow =
        new TacticContext(
            scope,
            lemmas,
            context.generated(),
            context.disprovable(),
            context.takenNames(),
            context.provers(),
            false);
    return builtIns.run(arguments.next().text(), arguments, work, narrow).attempt();
  }

  private Command withPresentName(Command step, ProofAttempt work) {
    Token old = step.tokens().get(1);
    String name = names.getOrDefault(old.text(), old.text());
    if (!step.startsWith("apply") || work.goal().hypothesis(old.text()).isPresent()) {
      return step;
    }
    List<Token> tokens = new ArrayList<>(step.tokens());
    tokens.set(1, new Token(Token.Kind.QUOTED, name, 0, old.place(), old.start(), old.end()));
    return new Command(step.source(), step.text(), tokens);
  }

  private boolean at(String... words) {
    return !commands.isEmpty() && commands.element().startsWith(words);
  }

  private static void require(boolean fits) {
    if (!fits) {
      throw new IllFormed("the kept steps do not fit");
    }
  }
}
