package org.inkhorn.tactic.kept;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.inkhorn.tactic.KeptAnswer;

/**
 * Mends an answer that uses a lemma which an earlier {@code auto} found, after that one has been
 * moved below it or deleted: the lemma is copied in from the other answer, with its proof and all
 * that this needs. It is work on text, and the kernel judges the result.
 */
final class BorrowedLemmas {
  private static final String NAME = "(`[^`]*`|[^\\s(:]+)";
  private static final Pattern USES = Pattern.compile(UsedLemmas.KEYWORD + " " + NAME + ": .*");
  private static final Pattern STATES = Pattern.compile("(?:lemma|and) (" + NAME + ": .*?)\\.?");
  private static final Pattern APPLIES = Pattern.compile("\\s*apply " + NAME + ".*");

  /**
   * A lemma, or a group, as far as its {@code qed}.
   *
   * @param helpers the declarations of the helper predicates of its answer
   * @param uses for each lemma that its answer uses or proves, the line that would ask for it
   */
  private record Block(List<String> lines, List<String> helpers, Map<String, String> uses) {}

  private final Map<String, Block> provers = new HashMap<>();
  private final Predicate<String> isKnown;
  private final Set<String> asked = new HashSet<>();
  private final Set<String> uses = new LinkedHashSet<>();
  private final Set<Block> borrowed = new LinkedHashSet<>();

  private BorrowedLemmas(Predicate<String> isKnown) {
    this.isKnown = isKnown;
  }

  /**
   * Empty if there is nothing to borrow.
   *
   * @param isKnown whether Γ has the lemma that a {@code uses} line asks for
   */
  static Optional<KeptAnswer> completing(
      KeptAnswer answer, List<KeptAnswer> others, Predicate<String> isKnown) {
    BorrowedLemmas work = new BorrowedLemmas(isKnown);
    others.forEach(work::index);
    List<String> own = new ArrayList<>();
    for (String line : answer.steps().lines().toList()) {
      if (USES.matcher(line).matches()) {
        work.ask(line);
      } else {
        own.add(line);
      }
    }
    List<String> lines = new ArrayList<>(work.uses);
    work.borrowed.stream().map(Block::helpers).distinct().forEach(lines::addAll);
    work.borrowed.forEach(block -> lines.addAll(block.lines()));
    lines.addAll(own);
    return work.borrowed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new KeptAnswer(
                answer.claim(), answer.goal(), answer.technique(), String.join("\n", lines)));
  }

  private void index(KeptAnswer answer) {
    Map<String, String> named = new HashMap<>();
    List<String> helpers = new ArrayList<>();
    Block block = null;
    for (String line : answer.steps().lines().toList()) {
      Matcher used = USES.matcher(line);
      Matcher stated = STATES.matcher(line);
      if (line.startsWith("lemma ")) {
        block = new Block(new ArrayList<>(), helpers, named);
      }
      if (used.matches()) {
        named.put(used.group(1), line);
      } else if (block == null) {
        helpers.add(line);
      } else if (!block.lines().contains("qed")) {
        block.lines().add(line);
        if (stated.matches()) {
          String asking = UsedLemmas.KEYWORD + " " + stated.group(1);
          named.put(stated.group(2), asking);
          provers.putIfAbsent(asking, block);
        }
      }
    }
  }

  private void ask(String line) {
    if (!asked.add(line)) {
      return;
    }
    Block block = provers.get(line);
    if (block == null || isKnown.test(line)) {
      uses.add(line);
      return;
    }
    for (String step : block.lines()) {
      Matcher applied = APPLIES.matcher(step);
      if (applied.matches()) {
        Optional.ofNullable(block.uses().get(applied.group(1))).ifPresent(this::ask);
      }
    }
    borrowed.add(block);
  }
}
