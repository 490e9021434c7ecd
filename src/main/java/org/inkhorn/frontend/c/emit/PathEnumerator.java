package org.inkhorn.frontend.c.emit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.frontend.c.lower.FailureSite;
import org.inkhorn.frontend.c.lower.Instruction;
import org.inkhorn.frontend.c.lower.Instruction.Assign;
import org.inkhorn.frontend.c.lower.Instruction.Branch;
import org.inkhorn.frontend.c.lower.Liveness;
import org.inkhorn.frontend.c.lower.Lowering;
import org.inkhorn.frontend.c.parse.CFunction;
import org.inkhorn.frontend.c.parse.CProgram;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Follows every path through one function. A loop's predicate holds of the states that reach its
 * head, so paths start afresh there, and a failure inside does not wait for the loop to end.
 */
final class PathEnumerator {
  /** More paths than this are joined in a predicate before they multiply again. */
  private static final int MOST_PATHS = 6;

  private static final int LARGEST_VALUE = 24;

  private final CTranslation translation;
  private final CFunction function;
  private final List<Instruction> code;
  private final Liveness liveness;
  private final Set<Var> changed;
  private final Map<Integer, List<CPath>> leaving = new HashMap<>();
  private final Map<FailureSite, List<CPath>> failures = new LinkedHashMap<>();
  private boolean recordingFailures = true;

  PathEnumerator(CTranslation translation, CFunction function, List<Instruction> code) {
    this.translation = translation;
    this.function = function;
    this.code = code;
    liveness = new Liveness(code, function.outputs());
    changed = Instruction.changedBy(code);
  }

  /** The paths that return. */
  List<CPath> follow() {
    return run(code, List.of(start(function)));
  }

  /** After {@link #follow}: the paths that fail at the site, here or in a callee. */
  List<CPath> failingAt(FailureSite site) {
    return failures.getOrDefault(site, List.of());
  }

  static CPath start(CFunction function) {
    CPath path = new CPath();
    function.inputs().forEach(input -> path.inputs.put(input, input));
    return path;
  }

  private List<CPath> run(List<Instruction> instructions, List<CPath> arriving) {
    List<CPath> paths = arriving;
    for (Instruction instruction : instructions) {
      if (!paths.isEmpty()) {
        paths = step(instruction, paths);
      }
    }
    return paths;
  }

  private List<CPath> step(Instruction instruction, List<CPath> paths) {
    if (instruction instanceof Assign assign) {
      if (liveness.isUseful(assign)) {
        paths.forEach(path -> assign(assign, path));
      }
      return paths;
    }
    if (instruction instanceof Instruction.Draw draw) {
      if (draw.asked() || liveness.isUseful(draw)) {
        PathEvent.Kind kind = draw.asked() ? PathEvent.Kind.DRAW : PathEvent.Kind.UNSET;
        for (CPath path : paths) {
          path.events.add(PathEvent.of(kind, draw.origin(), List.of(renew(draw.target(), path))));
        }
      }
      return paths;
    }
    if (instruction instanceof Instruction.Assume assume) {
      return where(assume.condition(), paths);
    }
    if (instruction instanceof Instruction.Check check) {
      List<CPath> few = few(paths, check, check.site().place.line());
      where(Terms.not(check.condition()), few).forEach(path -> fail(check.site(), path));
      return where(check.condition(), few);
    }
    if (instruction instanceof Instruction.Call call) {
      List<CPath> few = few(paths, call, call.line());
      few.forEach(path -> call(call, path));
      return few;
    }
    if (instruction instanceof Branch branch) {
      return branch(branch, few(paths, branch, branch.line()));
    }
    if (instruction instanceof Instruction.Repeat repeat) {
      JoinPoint head = new JoinPoint("loop", repeat);
      head.arrive("start", paths);
      head.arrive("step", run(repeat.body(), List.of(head.depart())));
      return List.of();
    }
    if (instruction instanceof Instruction.Block block) {
      List<CPath> ending = new ArrayList<>();
      leaving.put(block.label(), ending);
      ending.addAll(run(block.body(), paths));
      return ending;
    }
    if (instruction instanceof Instruction.Leave leave) {
      Objects.requireNonNull(leaving.get(leave.label())).addAll(paths);
      return List.of();
    }
    return unordered(((Instruction.Unordered) instruction).operands(), paths);
  }

  private void assign(Assign assign, CPath path) {
    Term value = path.evaluate(assign.value());
    if (value instanceof Var drawn && CProgram.nameOf(drawn).equals(Lowering.DRAWN)) {
      path.rename(drawn, renew(assign.target(), path));
    } else if (value.size() > LARGEST_VALUE) {
      path.conditions.add(Terms.eq(renew(assign.target(), path), value));
    } else {
      path.values.put(assign.target(), value);
    }
  }

  /** Gives the variable a value of which nothing is known yet. */
  private Var renew(Var variable, CPath path) {
    Var value = translation.program.variable(CProgram.nameOf(variable), variable.sort());
    path.values.put(variable, value);
    return value;
  }

  private void call(Instruction.Call call, CPath path) {
    List<Term> arguments = new ArrayList<>(path.evaluate(call.inputs()));
    translation
        .failuresOf(call.callee())
        .forEach(
            (site, fails) -> fail(site, path.after(PathEvent.premise(new Atom(fails, arguments)))));
    call.outputs().forEach(output -> arguments.add(renew(output, path)));
    path.events.add(PathEvent.premise(new Atom(translation.predicateOf(call.callee()), arguments)));
  }

  private List<CPath> branch(Branch branch, List<CPath> paths) {
    List<CPath> yes = where(branch.condition(), paths);
    List<CPath> no = where(Terms.not(branch.condition()), paths);
    if (branch.labelled()) {
      yes.forEach(path -> path.turns.add("yes"));
      no.forEach(path -> path.turns.add("no"));
    }
    return Stream.concat(run(branch.yes(), yes).stream(), run(branch.no(), no).stream()).toList();
  }

  /** Any operand may go first, so its failures count even if another operand never returns. */
  private List<CPath> unordered(List<List<Instruction>> operands, List<CPath> paths) {
    List<Instruction> later = operands.stream().skip(1).flatMap(List::stream).toList();
    boolean recording = recordingFailures;
    for (List<Instruction> operand : operands.subList(1, operands.size())) {
      if (recording && translation.canFail(operand)) {
        run(operand, paths.stream().map(CPath::copy).toList());
      }
    }
    List<CPath> afterFirst = run(operands.get(0), paths);
    recordingFailures = false;
    List<CPath> afterAll = run(later, afterFirst);
    recordingFailures = recording;
    return afterAll;
  }

  private void fail(FailureSite site, CPath path) {
    if (recordingFailures) {
      failures.computeIfAbsent(site, unused -> new ArrayList<>()).add(path);
    }
  }

  private static List<CPath> where(Term condition, List<CPath> paths) {
    return paths.stream().flatMap(path -> path.where(condition).stream()).toList();
  }

  private List<CPath> few(List<CPath> paths, Instruction next, int line) {
    if (paths.size() <= MOST_PATHS) {
      return paths;
    }
    JoinPoint join = new JoinPoint("line" + line, next);
    join.arrive("", paths);
    return List.of(join.depart());
  }

  /** A point where paths meet: a predicate over the inputs that matter and the live variables. */
  private final class JoinPoint {
    private final List<Var> inputs;
    private final List<Var> state;
    private final Predicate predicate;

    JoinPoint(String name, Instruction next) {
      inputs = function.inputs().stream().filter(liveness.before(code.get(0))::contains).toList();
      state =
          liveness.before(next).stream()
              .filter(changed::contains)
              .sorted(CProgram.BY_DECLARATION)
              .toList();
      predicate =
          translation.definitions.auxiliary(
              function.name.text() + "_" + name,
              Stream.concat(inputs.stream(), state.stream()).toList());
    }

    void arrive(String label, List<CPath> paths) {
      paths.forEach(path -> translation.definitions.add(path.label(label), atom(path), path));
    }

    CPath depart() {
      CPath path = start(function);
      for (Var input : inputs) {
        if (changed.contains(input)) {
          path.inputs.put(
              input, translation.program.variable(CProgram.nameOf(input) + "0", input.sort()));
        }
      }
      state.forEach(variable -> renew(variable, path));
      return path.after(PathEvent.premise(atom(path)));
    }

    private Atom atom(CPath path) {
      List<Term> arguments = Terms.substitute(inputs, path.inputs);
      arguments.addAll(path.evaluate(state));
      return new Atom(predicate, arguments);
    }
  }
}
