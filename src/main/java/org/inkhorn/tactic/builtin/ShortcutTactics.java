package org.inkhorn.tactic.builtin;

import java.util.List;
import org.inkhorn.kernel.Step;
import org.inkhorn.tactic.Usage;
import org.inkhorn.tactic.Usage.Argument;

/** The tactics that spare the user a proof: by searching for one, or by putting it off. */
final class ShortcutTactics {

  static final List<Tactic> ROWS =
      List.of(
          new Tactic(
              new Usage(
                  "auto [paper] [keep] [SECONDS] [using LEMMA...]",
                  Argument.SEARCH_OPTION,
                  "search for a proof of the goal, or a counterexample",
                  "Works on the first open goal, for "
                      + AutoTactic.DEFAULT_SECONDS
                      + " seconds unless told otherwise, and the kernel checks what it finds. It uses the lemmas in scope that bear on the goal; with `using`, only those named, and the totality and determinacy that come with a `def`. The lemmas that it finds stay available. `paper` keeps to the strategy of Unno and Torii. With `keep`, a search that gives no answer still adds the lemmas that it proved. One `undo` takes back all that it did.",
                  "",
                  """
                  lemma natural: Nat(n) ==> n >= 0.
                    auto
                  qed""",
                  "The search gives up or runs out of time. It then shows where it was stuck, and changes nothing."),
              AutoTactic::auto),
          new Tactic(
              new Usage(
                  "sorry",
                  Argument.NONE,
                  "postpone the goal",
                  "The claim can then be used, but neither it nor anything that rests on it counts as proved.",
                  "",
                  """
                  lemma later: Nat(n) ==> n >= 0.
                    sorry
                  qed""",
                  ""),
              call -> call.take(new Step.Sorry())));

  private ShortcutTactics() {}
}
