package org.inkhorn.tactic.instance;

import java.util.List;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.logic.Sort;
import org.inkhorn.syntax.print.Printer;

/** Writes a checked step as the tactic that takes it again, with a lemma at the same types. */
public final class InferenceText {
  private InferenceText() {}

  public static String of(Proof.Inference inference, Printer printer) {
    Theorem lemma = inference.lemma();
    if (lemma == null || !(inference.step() instanceof Step.Apply apply)) {
      return printer.step(inference.step());
    }
    Claim general = TheoremInstances.general(lemma).claim();
    List<Sort> types = TheoremInstances.typeArguments(lemma);
    return printer.step(apply, general, types.isEmpty() ? Instantiation.variables(general) : types);
  }
}
