package org.inkhorn.server.assist;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.inkhorn.kernel.Proof;
import org.inkhorn.server.assist.script.WrittenProof;
import org.inkhorn.server.document.text.Span;

/**
 * The tree of a proof as it is written: a node for each tactic line, however many steps it takes.
 */
final class ProofTree {
  private record Visit(Proof.Goal goal, int parent, String caseName) {}

  private ProofTree() {}

  static List<ProofNode> of(WrittenProof proof, Optional<Proof.Goal> current) {
    List<ProofNode> nodes = new ArrayList<>();
    Deque<Visit> stack = new ArrayDeque<>();
    push(proof.roots(), -1, proof, stack);
    while (!stack.isEmpty()) {
      Visit visit = stack.pop();
      Optional<WrittenProof.Move> move = proof.moveOn(visit.goal());
      Span span =
          move.map(m -> proof.script().span(m.index()))
              .orElseGet(() -> proof.placeOf(visit.goal()));
      nodes.add(
          new ProofNode(
              visit.parent(),
              visit.caseName(),
              move.map(m -> proof.script().written(m.index())).orElse("open"),
              move.map(ProofTree::status).orElse(ProofNode.Status.OPEN),
              current.filter(visit.goal()::equals).isPresent(),
              span.start(),
              span.end()));
      push(proof.children(visit.goal()), nodes.size() - 1, proof, stack);
    }
    for (int i = nodes.size() - 1; i >= 0; i--) {
      int parent = nodes.get(i).parent();
      if (parent >= 0 && nodes.get(i).status() != ProofNode.Status.CLOSED) {
        nodes.set(parent, unfinished(nodes.get(parent)));
      }
    }
    return nodes;
  }

  private static void push(
      List<Proof.Goal> goals, int parent, WrittenProof proof, Deque<Visit> stack) {
    for (int i = goals.size() - 1; i >= 0; i--) {
      stack.push(new Visit(goals.get(i), parent, proof.label(goals.get(i))));
    }
  }

  private static ProofNode.Status status(WrittenProof.Move move) {
    return move.postpones() ? ProofNode.Status.SORRY : ProofNode.Status.CLOSED;
  }

  private static ProofNode unfinished(ProofNode node) {
    return new ProofNode(
        node.parent(),
        node.caseName(),
        node.text(),
        ProofNode.Status.UNFINISHED,
        node.current(),
        node.from(),
        node.to());
  }
}
