package org.inkhorn.frontend.c.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.frontend.Arity;
import org.inkhorn.frontend.c.lower.Instruction.Assign;
import org.inkhorn.frontend.c.lower.Instruction.Assume;
import org.inkhorn.frontend.c.lower.Instruction.Branch;
import org.inkhorn.frontend.c.lower.Instruction.Check;
import org.inkhorn.frontend.c.lower.Instruction.Draw;
import org.inkhorn.frontend.c.parse.Arithmetic;
import org.inkhorn.frontend.c.parse.CExpr;
import org.inkhorn.frontend.c.parse.CFunction;
import org.inkhorn.frontend.c.parse.CProgram;
import org.inkhorn.frontend.c.parse.CToken;
import org.inkhorn.frontend.c.parse.LibraryFunction;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.parse.Spelling;
import org.jspecify.annotations.Nullable;

/** Splits an expression into the instructions that have its effects, and a term for its value. */
public final class Lowering {
  /** The name of an arbitrary value until a variable receives it. No C name is spelt so. */
  public static final String DRAWN = "any?";

  private static final int LARGEST_REPEATED = 12;

  private final CProgram program;

  Lowering(CProgram program) {
    this.program = program;
  }

  public static Term constant(CExpr expr) {
    List<Instruction> code = new ArrayList<>();
    Term term = new Lowering(new CProgram()).value(expr, code);
    Map<Var, Term> known = new HashMap<>();
    code.removeIf(
        i ->
            i instanceof Assign a
                && CProgram.nameOf(a.target()).isEmpty()
                && known.computeIfAbsent(a.target(), v -> Evaluator.evaluate(a.value(), known))
                    != null);
    Term value = code.isEmpty() ? Evaluator.evaluate(term, known) : null;
    if (value == null) {
      throw expr.token().error("a constant is needed here");
    }
    return value;
  }

  Term value(CExpr expr, List<Instruction> code) {
    Term value = evaluate(expr, code);
    if (value == null) {
      throw expr.token().error("this has no value to use");
    }
    return value;
  }

  Term condition(CExpr expr, List<Instruction> code) {
    return Arithmetic.truth(value(expr, code));
  }

  /** Null for {@code void}. */
  @Nullable Term evaluate(CExpr expr, List<Instruction> code) {
    if (expr instanceof CExpr.Leaf leaf) {
      return leaf.term();
    }
    if (expr instanceof CExpr.Cast cast) {
      Sort sort = cast.sort();
      if (sort != null) {
        return Arithmetic.convert(value(cast.operand(), code), sort);
      }
      evaluate(cast.operand(), code);
      return null;
    }
    if (expr instanceof CExpr.Unary unary) {
      Term operand = value(unary.operand(), code);
      return unary.token().is("!")
          ? Terms.not(Arithmetic.truth(operand))
          : Arithmetic.apply(unary.token().text(), Arithmetic.ZERO, operand);
    }
    if (expr instanceof CExpr.Binary binary) {
      return binary(binary, code);
    }
    if (expr instanceof CExpr.Choice choice) {
      return choice(choice, code);
    }
    if (expr instanceof CExpr.Assignment assignment) {
      return assignment(assignment, code);
    }
    if (expr instanceof CExpr.Call call) {
      return call(call, code);
    }
    throw expr.token().refusal("strings and characters");
  }

  private @Nullable Term binary(CExpr.Binary binary, List<Instruction> code) {
    CToken sign = binary.token();
    if (sign.is(",")) {
      evaluate(binary.left(), code);
      return evaluate(binary.right(), code);
    }
    if (!sign.is("&&") && !sign.is("||")) {
      return operation(sign.text(), sign, binary.left(), binary.right(), code);
    }
    Term left = condition(binary.left(), code);
    List<Instruction> effects = new ArrayList<>();
    Term right = condition(binary.right(), effects);
    if (effects.isEmpty()) {
      return sign.is("&&") ? Terms.and(left, right) : Terms.or(left, right);
    }
    Var result = temporary(Sort.BOOL);
    effects.add(new Assign(result, right));
    code.add(
        new Branch(
            sign.is("&&") ? left : Terms.not(left),
            effects,
            List.of(new Assign(result, Terms.truth(sign.is("||")))),
            sign.place().line(),
            false));
    return result;
  }

  private Term operation(
      String sign, CToken token, CExpr left, CExpr right, List<Instruction> code) {
    List<Term> values = operands(token, List.of(left, right), code);
    if (!sign.equals("/") && !sign.equals("%")) {
      return Arithmetic.apply(sign, values.get(0), values.get(1));
    }
    Term divisor = small(values.get(1), code);
    Term nonZero = Simplifier.simplify(Arithmetic.truth(divisor));
    if (!nonZero.equals(Terms.TRUE)) {
      code.add(check(nonZero, token, "divides by zero"));
    }
    return Arithmetic.apply(sign, small(values.get(0), code), divisor);
  }

  private @Nullable Term choice(CExpr.Choice choice, List<Instruction> code) {
    Term condition = condition(choice.condition(), code);
    List<Instruction> yes = new ArrayList<>();
    List<Instruction> no = new ArrayList<>();
    Term first = evaluate(choice.yes(), yes);
    Term second = evaluate(choice.no(), no);
    Var result = null;
    if (first != null && second != null) {
      Sort sort = first.sort().equals(second.sort()) ? first.sort() : Sort.INT;
      if (yes.isEmpty() && no.isEmpty()) {
        return Terms.app(
            Op.ITE, condition, Arithmetic.convert(first, sort), Arithmetic.convert(second, sort));
      }
      result = temporary(sort);
      yes.add(new Assign(result, Arithmetic.convert(first, sort)));
      no.add(new Assign(result, Arithmetic.convert(second, sort)));
    }
    code.add(new Branch(condition, yes, no, choice.token().place().line(), true));
    return result;
  }

  private Term assignment(CExpr.Assignment assignment, List<Instruction> code) {
    CToken sign = assignment.token();
    Var target = assignment.target();
    List<Instruction> effects = new ArrayList<>();
    Term value =
        sign.is("=")
            ? value(assignment.value(), effects)
            : operation(
                sign.text().substring(0, 1),
                sign,
                new CExpr.Leaf(sign, target),
                assignment.value(),
                effects);
    if (Instruction.within(effects).stream()
        .anyMatch(i -> i instanceof Assign a && a.target().equals(target))) {
      throw unsequenced(sign, target);
    }
    code.addAll(effects);
    Term result = assignment.yieldsOld() ? saved(target, code) : target;
    code.add(new Assign(target, Arithmetic.convert(value, target.sort())));
    return result;
  }

  private @Nullable Term call(CExpr.Call call, List<Instruction> code) {
    CToken name = call.token();
    CFunction callee = program.functions.get(name.text());
    if (callee == null) {
      return library(
          LibraryFunction.named(name.text()).orElseThrow(() -> unknown(name)), call, code);
    }
    List<Term> inputs = new ArrayList<>();
    for (Term argument : arguments(call, callee.parameters.size(), code)) {
      inputs.add(Arithmetic.convert(argument, callee.parameters.get(inputs.size()).sort()));
    }
    inputs.addAll(callee.globalsUsed);
    Var result = callee.result == null ? null : program.variable("r", callee.result.sort());
    code.add(
        new Instruction.Call(
            callee,
            inputs,
            Stream.concat(callee.globalsChanged.stream(), Stream.ofNullable(result)).toList(),
            name.place().line()));
    return result;
  }

  private InputError unknown(CToken function) {
    String name = function.text();
    if (name.startsWith("__VERIFIER_nondet_")) {
      return function.refusal("arbitrary values of types other than int and bool");
    }
    String suggestion = Spelling.suggestion(name, program.functions.keySet());
    return function.error("the function " + name + " has no body in this file" + suggestion);
  }

  private @Nullable Term library(
      LibraryFunction function, CExpr.Call call, List<Instruction> code) {
    CToken name = call.token();
    if (function == LibraryFunction.PRINT) {
      if (call.arguments().stream()
          .anyMatch(a -> a instanceof CExpr.Text && a.token().text().matches(".*%\\w?n.*"))) {
        throw name.refusal("%n conversions");
      }
      operands(
          name, call.arguments().stream().filter(a -> !(a instanceof CExpr.Text)).toList(), code);
      return null;
    }
    List<Term> arguments = arguments(call, function.arity, code);
    switch (function) {
      case ASSERT ->
          code.add(check(Arithmetic.truth(arguments.get(0)), name, "fails the assertion"));
      case FAIL -> code.add(check(Terms.FALSE, name, "reaches " + name.text() + "()"));
      case ASSUME -> code.add(new Assume(Arithmetic.truth(arguments.get(0)), name));
      case ABS -> {
        return Terms.app(Op.ABS, Arithmetic.number(arguments.get(0)));
      }
      case ANY_INT, ANY_BOOL -> {
        Var drawn =
            program.variable(DRAWN, function == LibraryFunction.ANY_INT ? Sort.INT : Sort.BOOL);
        code.add(new Draw(drawn, name.text() + "() at line " + name.place().line(), true));
        return drawn;
      }
      default -> code.add(new Assume(Terms.FALSE, name));
    }
    return null;
  }

  private static Check check(Term condition, CToken token, String failure) {
    return new Check(condition, new FailureSite(token.place(), failure));
  }

  private List<Term> arguments(CExpr.Call call, int wanted, List<Instruction> code) {
    int given = call.arguments().size();
    if (given != wanted) {
      throw call.token().error(Arity.mismatch(call.token().text(), wanted, given));
    }
    return operands(call.token(), call.arguments(), code);
  }

  /** The values of expressions whose order of evaluation C leaves open. */
  private List<Term> operands(CToken token, List<CExpr> operands, List<Instruction> code) {
    List<Term> values = new ArrayList<>();
    List<List<Instruction>> effects = new ArrayList<>();
    Set<Var> used = new HashSet<>();
    Set<Var> changed = new HashSet<>();
    for (CExpr operand : operands) {
      List<Instruction> own = new ArrayList<>();
      Term value = value(operand, own);
      Set<Var> changes = Instruction.changedBy(own);
      Set<Var> uses = Terms.variables(value);
      uses.addAll(changes);
      Instruction.within(own).forEach(instruction -> uses.addAll(instruction.reads()));
      for (Var variable : uses) {
        if (changed.contains(variable) || (changes.contains(variable) && used.contains(variable))) {
          throw unsequenced(token, variable);
        }
      }
      used.addAll(uses);
      changed.addAll(changes);
      values.add(value);
      if (!own.isEmpty()) {
        effects.add(own);
      }
    }
    if (effects.size() > 1) {
      code.add(new Instruction.Unordered(effects));
    } else {
      effects.forEach(code::addAll);
    }
    return values;
  }

  private static InputError unsequenced(CToken token, Var variable) {
    return token.error(
        "unsequenced side effects are not supported: "
            + CProgram.nameOf(variable)
            + " is both changed and used here; split the expression");
  }

  /** A term that can be repeated without nested divisions growing exponentially. */
  private Term small(Term value, List<Instruction> code) {
    return value.size() <= LARGEST_REPEATED ? value : saved(value, code);
  }

  private Var saved(Term value, List<Instruction> code) {
    Var copy = temporary(value.sort());
    code.add(new Assign(copy, value));
    return copy;
  }

  private Var temporary(Sort sort) {
    return program.variable("", sort);
  }
}
