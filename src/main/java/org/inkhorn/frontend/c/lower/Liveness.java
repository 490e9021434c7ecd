package org.inkhorn.frontend.c.lower;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.Var;

/**
 * Live-variable analysis: which variables hold a value that may still matter before each
 * instruction. It goes backwards through the code until no set grows. An assignment to a dead
 * variable keeps nothing alive.
 */
public final class Liveness {
  private final IdentityHashMap<Instruction, Set<Var>> before = new IdentityHashMap<>();
  private final Set<Instruction> useful = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Integer, Set<Var>> afterBlock = new HashMap<>();
  private boolean grown = true;

  public Liveness(List<Instruction> code, List<Var> outputs) {
    while (grown) {
      grown = false;
      through(code, Set.copyOf(outputs));
    }
  }

  public Set<Var> before(Instruction instruction) {
    return before.getOrDefault(instruction, Set.of());
  }

  /** Whether a variable that the instruction writes is live after it. */
  public boolean isUseful(Instruction instruction) {
    return useful.contains(instruction);
  }

  private Set<Var> through(List<Instruction> code, Set<Var> after) {
    Set<Var> live = after;
    for (int i = code.size() - 1; i >= 0; i--) {
      live = through(code.get(i), live);
      grown |= !live.equals(before.put(code.get(i), live));
    }
    return live;
  }

  private Set<Var> through(Instruction instruction, Set<Var> after) {
    if (instruction instanceof Instruction.Leave leave) {
      return afterBlock.getOrDefault(leave.label(), Set.of());
    }
    if (instruction instanceof Instruction.Repeat repeat) {
      return through(repeat.body(), before(repeat));
    }
    if (instruction instanceof Instruction.Block block) {
      afterBlock.put(block.label(), after);
      return through(block.body(), after);
    }
    if (instruction instanceof Instruction.Unordered unordered) {
      return through(unordered.operands().stream().flatMap(List::stream).toList(), after);
    }
    Set<Var> live = new HashSet<>(after);
    if (instruction instanceof Instruction.Branch branch) {
      live = new HashSet<>(through(branch.yes(), after));
      live.addAll(through(branch.no(), after));
    }
    if (live.removeAll(Set.copyOf(instruction.writes()))) {
      useful.add(instruction);
    } else if (instruction instanceof Instruction.Assign) {
      return after;
    }
    live.addAll(instruction.reads());
    return live;
  }
}
