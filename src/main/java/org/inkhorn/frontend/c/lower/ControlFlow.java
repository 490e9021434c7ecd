package org.inkhorn.frontend.c.lower;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.frontend.c.lower.Instruction.Assign;
import org.inkhorn.frontend.c.lower.Instruction.Block;
import org.inkhorn.frontend.c.lower.Instruction.Branch;
import org.inkhorn.frontend.c.lower.Instruction.Draw;
import org.inkhorn.frontend.c.lower.Instruction.Leave;
import org.inkhorn.frontend.c.parse.Arithmetic;
import org.inkhorn.frontend.c.parse.CExpr;
import org.inkhorn.frontend.c.parse.CFunction;
import org.inkhorn.frontend.c.parse.CProgram;
import org.inkhorn.frontend.c.parse.CStatement;
import org.inkhorn.frontend.c.parse.CToken;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** Turns the statements of one function into instructions. */
public final class ControlFlow {
  private static final int NOWHERE = -1;
  private static final int RETURN = 0;

  /** The labels that {@code break} and {@code continue} leave. */
  private record Targets(int onBreak, int onContinue) {}

  private final CFunction function;
  private final Lowering lowering;
  private int lastLabel = RETURN;

  private ControlFlow(CFunction function, CProgram program) {
    this.function = function;
    lowering = new Lowering(program);
  }

  public static List<Instruction> of(CFunction function, CProgram program) {
    List<Instruction> code = new ArrayList<>();
    if (function.isMain()) {
      for (Var global : function.globalsUsed) {
        Term value = program.initialValues.get(global);
        code.add(
            value == null
                ? new Draw(global, "the extern " + CProgram.nameOf(global), false)
                : new Assign(global, value));
      }
    }
    ControlFlow flow = new ControlFlow(function, program);
    code.addAll(flow.lower(function.body, new Targets(NOWHERE, NOWHERE)));
    flow.returnNothing(code);
    return List.of(new Block(RETURN, code));
  }

  private List<Instruction> lower(CStatement whole, Targets targets) {
    List<Instruction> code = new ArrayList<>();
    for (CStatement statement : whole.flattened()) {
      if (statement instanceof CStatement.Declare declare) {
        CToken name = declare.name();
        String origin = "the uninitialised " + name.text() + " at line " + name.place().line();
        code.add(new Draw(declare.variable(), origin, false));
      } else if (statement instanceof CStatement.Evaluate evaluate) {
        lowering.evaluate(evaluate.expr(), code);
      } else if (statement instanceof CStatement.If test) {
        Term condition = lowering.condition(test.condition(), code);
        int line = test.condition().token().place().line();
        code.add(
            new Branch(
                condition, lower(test.yes(), targets), lower(test.no(), targets), line, true));
      } else if (statement instanceof CStatement.Loop loop) {
        code.add(loop(loop));
      } else if (statement instanceof CStatement.Switch choice) {
        select(choice, targets, code);
      } else if (statement instanceof CStatement.Jump jump) {
        int label = jump.token().is("break") ? targets.onBreak() : targets.onContinue();
        if (label == NOWHERE) {
          throw jump.token().error("this " + jump.token().text() + " is not inside a loop");
        }
        code.add(new Leave(label));
      } else {
        leave((CStatement.Return) statement, code);
      }
    }
    return code;
  }

  private void leave(CStatement.Return statement, List<Instruction> code) {
    CExpr value = statement.value();
    Var result = function.result;
    if (value == null) {
      returnNothing(code);
    } else if (result != null) {
      Term returned = lowering.value(value, code);
      code.add(new Assign(result, Arithmetic.convert(returned, result.sort())));
    } else if (lowering.evaluate(value, code) != null) {
      throw statement.token().error(function.name.text() + " is void, and cannot return a value");
    }
    code.add(new Leave(RETURN));
  }

  private void returnNothing(List<Instruction> code) {
    Var result = function.result;
    if (result != null) {
      code.add(
          function.isMain()
              ? new Assign(result, Arithmetic.zero(result.sort()))
              : new Draw(result, "the missing result of " + function.name.text(), false));
    }
  }

  private Instruction loop(CStatement.Loop loop) {
    Targets targets = new Targets(++lastLabel, ++lastLabel);
    List<Instruction> test = new ArrayList<>();
    Term condition = lowering.condition(loop.condition(), test);
    int line = loop.condition().token().place().line();
    test.add(leaveUnless(condition, targets, line));
    List<Instruction> round = new ArrayList<>();
    round.add(new Block(targets.onContinue(), lower(loop.body(), targets)));
    round.addAll(lower(loop.step(), targets));
    round.addAll(loop.testsFirst() ? 0 : round.size(), test);
    List<Instruction> whole = new ArrayList<>();
    if (loop.testsFirst() && test.size() == 1 && isBound(condition)) {
      // Without the runs that skip the loop, i < n has the invariant i <= n, not i <= n || i == 0.
      whole.add(leaveUnless(condition, targets, line));
    }
    whole.add(new Instruction.Repeat(round));
    return new Block(targets.onBreak(), whole);
  }

  private static Instruction leaveUnless(Term condition, Targets targets, int line) {
    return new Branch(condition, List.of(), List.of(new Leave(targets.onBreak())), line, false);
  }

  private static boolean isBound(Term condition) {
    return Terms.conjuncts(condition).stream()
        .anyMatch(part -> Stream.of(Op.LT, Op.LE, Op.GT, Op.GE).anyMatch(op -> Terms.is(part, op)));
  }

  /** Each case follows a block that holds the dispatch and the earlier cases. */
  private void select(CStatement.Switch choice, Targets outer, List<Instruction> code) {
    Term subject = Arithmetic.number(lowering.value(choice.subject(), code));
    Targets targets = new Targets(++lastLabel, outer.onContinue());
    List<Instruction> dispatch = new ArrayList<>();
    List<Instruction> nest = dispatch;
    Set<Optional<Term>> seen = new HashSet<>();
    int otherwise = targets.onBreak();
    for (CStatement.Case option : choice.cases()) {
      int label = ++lastLabel;
      Optional<Term> value =
          Optional.ofNullable(option.value()).map(Lowering::constant).map(Arithmetic::number);
      if (!seen.add(value)) {
        throw option.token().error("the switch has this case already");
      }
      if (value.isEmpty()) {
        otherwise = label;
      } else {
        Term chosen = Terms.eq(subject, value.get());
        int line = option.token().place().line();
        dispatch.add(new Branch(chosen, List.of(new Leave(label)), List.of(), line, false));
      }
      nest = new ArrayList<>(List.of(new Block(label, nest)));
      nest.addAll(lower(option.body(), targets));
    }
    dispatch.add(new Leave(otherwise));
    code.add(new Block(targets.onBreak(), nest));
  }
}
