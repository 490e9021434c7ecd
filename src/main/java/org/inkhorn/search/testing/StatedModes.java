package org.inkhorn.search.testing;

import java.util.List;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.inkhorn.search.plan.FunctionShapes;

/** Takes a lemma's word for it that a predicate is a function, where tests gave too few results. */
final class StatedModes {
  private StatedModes() {}

  static void fill(ClauseRunner runner, List<Claim> lemmas) {
    for (Claim lemma : lemmas) {
      List<Integer> results = FunctionShapes.determined(lemma);
      if (results.isEmpty()) {
        continue;
      }
      Predicate function = lemma.atoms().get(0).predicate();
      int first = results.get(0);
      int end = first + results.size();
      if (runner.mode(function) == null
          && results.get(results.size() - 1) == end - 1
          && (first == 0 || end == function.arity())) {
        runner.setMode(function, new Mode(function.arity(), first, end, Mode.Coverage.SOME));
      }
    }
  }
}
