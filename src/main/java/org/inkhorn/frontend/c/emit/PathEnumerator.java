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
  private final CFunction routine;
  private final List<Instruction> code;
  private final Liveness liveness;
  private final Set<Var> changed;
  private final Map<Integer, List<CPath>> leaving = new HashMap<>();
  private final Map<FailureSite, List<CPath>> failures = new LinkedHashMap<>();
  private boolean recordingFailures = true;

  PathEnumerator(CTranslation translation, CFunction routine, List<Instruction> code) {
    this.translation = translation;
    this.routine = routine;
    this.code = code;
    liveness = new Liveness(code, routine.outputs());
    changed = Instruction.changedBy(code);
  }

  /** The paths that return. */
  List<CPath> follow() {
    return run(code, List.of(start(routine)));
  }

  /** After {@link #follow}: the paths that fail at the site, here or in a callee. */
  List<CPath> failingAt(FailureSite site) {
    return failures.getOrDefault(site, List.of());
  }

  static CPath start(CFunction routine) {
    CPath trace = new CPath();
    routine.inputs().forEach(input -> trace.inputs.put(input, input));
    return trace;
  }

  private List<CPath> run(List<Instruction> instructions, List<CPath> arriving) {
    List<CPath> traces = arriving;
    for (Instruction instruction : instructions) {
      if (!traces.isEmpty()) {
        traces = step(instruction, traces);
      }
    }
    return traces;
  }

  private List<CPath> step(Instruction instruction, List<CPath> traces) {
    if (instruction instanceof Assign assign) {
      if (liveness.isUseful(assign)) {
        traces.forEach(trace -> assign(assign, trace));
      }
      return traces;
    }
    if (instruction instanceof Instruction.Draw draw) {
      if (draw.asked() || liveness.isUseful(draw)) {
        traces.forEach(
            trace ->
                trace.events.add(
                    PathEvent.of(
                        draw.asked() ? PathEvent.Kind.DRAW : PathEvent.Kind.UNSET,
                        draw.origin(),
                        List.of(renew(draw.target(), trace)))));
      }
      return traces;
    }
    if (instruction instanceof Instruction.Assume assume) {
      return where(assume.condition(), traces);
    }
    if (instruction instanceof Instruction.Check check) {
      List<CPath> few = few(traces, check, check.site().place.line());
      where(Terms.not(check.condition()), few).forEach(trace -> fail(check.site(), trace));
      return where(check.condition(), few);
    }
    if (instruction instanceof Instruction.Call call) {
      List<CPath> few = few(traces, call, call.line());
      few.forEach(trace -> call(call, trace));
      return few;
    }
    if (instruction instanceof Branch branch) {
      return branch(branch, few(traces, branch, branch.line()));
    }
    if (instruction instanceof Instruction.Repeat repeat) {
      Meeting head = new Meeting("loop", repeat);
      head.arrive("start", traces);
      head.arrive("step", run(repeat.body(), List.of(head.depart())));
      return List.of();
    }
    if (instruction instanceof Instruction.Block block) {
      List<CPath> ending = new ArrayList<>();
      leaving.put(block.label(), ending);
      ending.addAll(run(block.body(), traces));
      return ending;
    }
    if (instruction instanceof Instruction.Leave leave) {
      Objects.requireNonNull(leaving.get(leave.label())).addAll(traces);
      return List.of();
    }
    return unordered(((Instruction.Unordered) instruction).operands(), traces);
  }

  private void assign(Assign assign, CPath trace) {
    Term value = trace.evaluate(assign.value());
    if (value instanceof Var drawn && CProgram.nameOf(drawn).equals(Lowering.DRAWN)) {
      trace.rename(drawn, renew(assign.target(), trace));
    } else if (value.size() > LARGEST_VALUE) {
      trace.conditions.add(Terms.eq(renew(assign.target(), trace), value));
    } else {
      trace.values.put(assign.target(), value);
    }
  }

  /** Gives the variable a value of which nothing is known yet. */
  private Var renew(Var variable, CPath trace) {
    Var value = translation.program.variable(CProgram.nameOf(variable), variable.sort());
    trace.values.put(variable, value);
    return value;
  }

  private void call(Instruction.Call call, CPath trace) {
    List<Term> arguments = new ArrayList<>(trace.evaluate(call.inputs()));
    translation
        .failuresOf(call.callee())
        .forEach(
            (site, fails) ->
                fail(site, trace.after(PathEvent.premise(new Atom(fails, arguments)))));
    call.outputs().forEach(output -> arguments.add(renew(output, trace)));
    trace.events.add(
        PathEvent.premise(new Atom(translation.predicateOf(call.callee()), arguments)));
  }

  private List<CPath> branch(Branch branch, List<CPath> traces) {
    List<CPath> yes = where(branch.condition(), traces);
    List<CPath> no = where(Terms.not(branch.condition()), traces);
    if (branch.labelled()) {
      yes.forEach(trace -> trace.turns.add("yes"));
      no.forEach(trace -> trace.turns.add("no"));
    }
    return Stream.concat(run(branch.yes(), yes).stream(), run(branch.no(), no).stream()).toList();
  }

  /** Any operand may go first, so its failures count even if another operand never returns. */
  private List<CPath> unordered(List<List<Instruction>> operands, List<CPath> traces) {
    List<Instruction> later = operands.stream().skip(1).flatMap(List::stream).toList();
    boolean recording = recordingFailures;
    for (List<Instruction> operand : operands.subList(1, operands.size())) {
      if (recording && translation.canFail(operand)) {
        run(operand, traces.stream().map(CPath::copy).toList());
      }
    }
    List<CPath> afterFirst = run(operands.get(0), traces);
    recordingFailures = false;
    List<CPath> afterAll = run(later, afterFirst);
    recordingFailures = recording;
    return afterAll;
  }

  private void fail(FailureSite site, CPath trace) {
    if (recordingFailures) {
      failures.computeIfAbsent(site, unused -> new ArrayList<>()).add(trace);
    }
  }

  private static List<CPath> where(Term condition, List<CPath> traces) {
    return traces.stream().flatMap(trace -> trace.where(condition).stream()).toList();
  }

  private List<CPath> few(List<CPath> traces, Instruction next, int line) {
    if (traces.size() <= MOST_PATHS) {
      return traces;
    }
    Meeting meeting = new Meeting("line" + line, next);
    meeting.arrive("", traces);
    return List.of(meeting.depart());
  }

  /** A point where paths meet: a predicate over the inputs that matter and the live variables. */
  private final class Meeting {
    private final List<Var> inputs;
    private final List<Var> state;
    private final Predicate predicate;

    Meeting(String name, Instruction next) {
      inputs = routine.inputs().stream().filter(liveness.before(code.get(0))::contains).toList();
      state =
          liveness.before(next).stream()
              .filter(changed::contains)
              .sorted(CProgram.BY_DECLARATION)
              .toList();
      predicate =
          translation.definitions.auxiliary(
              routine.name.text() + "_" + name,
              Stream.concat(inputs.stream(), state.stream()).toList());
    }

    void arrive(String label, List<CPath> traces) {
      traces.forEach(trace -> translation.definitions.add(trace.label(label), atom(trace), trace));
    }

    CPath depart() {
      CPath trace = start(routine);
      for (Var input : inputs) {
        if (changed.contains(input)) {
          trace.inputs.put(
              input, translation.program.variable(CProgram.nameOf(input) + "0", input.sort()));
        }
      }
      state.forEach(variable -> renew(variable, trace));
      return trace.after(PathEvent.premise(atom(trace)));
    }

    private Atom atom(CPath trace) {
      List<Term> arguments = Terms.substitute(inputs, trace.inputs);
      arguments.addAll(trace.evaluate(state));
      return new Atom(predicate, arguments);
    }
  }
}
