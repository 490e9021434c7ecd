package org.inkhorn.frontend.c.lower;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.inkhorn.frontend.c.parse.CFunction;
import org.inkhorn.frontend.c.parse.CToken;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** What C comes down to once its expressions are pure terms. */
public sealed interface Instruction {
  record Assign(Var target, Term value) implements Instruction {}

  /** Gives an arbitrary value. One that is not {@code asked} for is reported only if it is read. */
  record Draw(Var target, String origin, boolean asked) implements Instruction {}

  /** Ends the runs in which the condition is false, without failing. */
  record Assume(Term condition, CToken call) implements Instruction {}

  record Check(Term condition, FailureSite site) implements Instruction {}

  /** The inputs and outputs include the callee's globals. */
  record Call(CFunction callee, List<Term> inputs, List<Var> outputs, int line)
      implements Instruction {}

  /** If {@code labelled}, the way taken shows in the labels of clauses. */
  record Branch(
      Term condition, List<Instruction> yes, List<Instruction> no, int line, boolean labelled)
      implements Instruction {}

  /** Runs the body for ever, or until a {@link Leave}. */
  record Repeat(List<Instruction> body) implements Instruction {}

  record Block(int label, List<Instruction> body) implements Instruction {}

  /** Goes to the end of the enclosing block with this label. */
  record Leave(int label) implements Instruction {}

  /** Operands that C may evaluate in any order. None changes a variable that another uses. */
  record Unordered(List<List<Instruction>> operands) implements Instruction {}

  /** The instructions and all those inside them. */
  static List<Instruction> within(List<Instruction> code) {
    List<Instruction> all = new ArrayList<>(code);
    for (int i = 0; i < all.size(); i++) {
      Instruction next = all.get(i);
      if (next instanceof Branch branch) {
        all.addAll(branch.yes());
        all.addAll(branch.no());
      } else if (next instanceof Repeat repeat) {
        all.addAll(repeat.body());
      } else if (next instanceof Block block) {
        all.addAll(block.body());
      } else if (next instanceof Unordered unordered) {
        unordered.operands().forEach(all::addAll);
      }
    }
    return all;
  }

  static Set<Var> changedBy(List<Instruction> code) {
    Set<Var> changed = new LinkedHashSet<>();
    within(code).forEach(instruction -> changed.addAll(instruction.writes()));
    return changed;
  }

  /** What it reads itself, apart from the instructions inside it. */
  default Set<Var> reads() {
    if (this instanceof Assign assign) {
      return Terms.variables(assign.value());
    }

    return this instanceof Call call
        ? Terms.variables(call.inputs())
        : Terms.variables(condition());
  }

  /** What it tests; true if it tests nothing. */
  default Term condition() {
    return Terms.TRUE;
  }

  default List<Var> writes() {
    if (this instanceof Assign assign) {
      return List.of(assign.target());
    }
    if (this instanceof Draw draw) {
      return List.of(draw.target());
    }
    return this instanceof Call call ? call.outputs() : List.of();
  }
}
