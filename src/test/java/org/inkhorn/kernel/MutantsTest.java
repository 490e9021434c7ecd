package org.inkhorn.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Shows that the {@link Attack} has teeth. It compiles a copy of the kernel in which each check can
 * be taken out, and takes out one at a time. Checks are found in the source, so a new one is tried
 * too.
 */
class MutantsTest {
  private static final Path KERNEL = Path.of("src/main/java/org/inkhorn/kernel");
  private static final int MOST_WALKS = Integer.getInteger("inkhorn.mutants.walks", 5000);
  private static final Pattern CHECK =
      Pattern.compile(
          "(?<=\\{\\s{1,20}|;\\s{1,20}|}\\s{1,20})(?:throw new Refusal|require)\\(\\s*([^;]*);");
  private static final Pattern REASON = Pattern.compile("Reason\\.(\\w+)");

  /** Without these the kernel is as sound: they refuse steps that are useless, or too costly. */
  private static final Set<String> HARMLESS =
      Set.of("Rules ALREADY_INDUCTED", "Rules TOO_MANY_CHOICES", "Refutation NO_SUCH_VARIABLE");

  /** An expression of the kernel, and what a mutant has in its place. */
  private record Slip(String file, String right, String wrong) {}

  private static final List<Slip> SLIPS =
      List.of(
          new Slip("Premise", "marks.containsAll(wanted.marks)", "true"),
          new Slip("Premise", "wanted.subscript == NONE", "true"),
          new Slip("Premise", "wanted.subscript == subscript", "subscript != NONE"),
          new Slip("Rules", "answer != Solver.Answer.UNSAT", "answer == Solver.Answer.SAT"),
          new Slip("Rules", "goals.get(0).hypotheses().size() + 1", "1"),
          new Slip("Rules", "a.marksWith(alpha)", "a.marks()"),
          new Slip(
              "Rules",
              "new Premise(a.name(), a.atom(), Premise.NONE, a.marks())",
              "new Premise(a.name(), a.atom(), Premise.NONE, a.marksWith(a.subscript()))"),
          new Slip(
              "Rules",
              "a.atom().predicate().clauses()",
              "a.atom().predicate().clauses().subList(0, 2)"),
          new Slip(
              "Rules", "a.predicate().equals(wanted.predicate())", "a.predicate().arity() == 2"),
          new Slip("Rules", "given.put(variable, variable)", "null"),
          new Slip("Rules", "goal.declaring(witnesses)", "goal"),
          new Slip("Rules", "termOf(goal, variable)", "variable"),
          new Slip("Rules", "goal.bindFresh(head.witnesses(), sigma)", "List.<Var>of()"),
          new Slip(
              "Rules",
              "goal.inCase(\"prove\").concluding(head)",
              "goal.learning(head.atoms(), Set.of(), Terms.TRUE).concluding(head)"),
          new Slip("Disproof", "claim.head().isBottom()", "true"),
          new Slip(
              "Disproof",
              "instance(leftOut, claim.atoms(), claim.constraint())",
              "instance(leftOut, List.of(), claim.constraint())"),
          new Slip("Disproof", "Terms.substitute(constraint, sigma)", "Terms.TRUE"),
          new Slip("Disproof", "t.sorries().isEmpty()", "true"),
          new Slip("Disproof", "t.assumptions().isEmpty()", "true"),
          new Slip("Judgment", "variable.fresh(NameMap.copyOf(variables), taken)", "variable"),
          new Slip("Proof", "inference.step() instanceof Step.Sorry", "false"),
          new Slip("Proof", "lemma.sorries()", "Set.<Theorem>of()"),
          new Slip("Proof", "lemma.assumptions()", "Set.<Theorem>of()"),
          new Slip("Refutation", "same(d.atom, wanted)", "true"),
          new Slip("Refutation", "left.predicate().equals(right.predicate())", "true"),
          new Slip("Refutation", "!Terms.TRUE.equals(value)", "Terms.FALSE.equals(value)"));

  private final List<String> mutants = new ArrayList<>();

  @Test
  void theAttackFindsEveryMutant(@TempDir Path folder)
      throws IOException, ReflectiveOperationException {
    compileInto(folder);
    List<String> survivors = new ArrayList<>();
    try (URLClassLoader loader = new KernelLoader(folder);
        Solver z3 = new Z3Solver()) {
      Class<?> attack = loader.loadClass(Attack.class.getName());
      for (int i = -1; i < mutants.size(); i++) {
        loader.loadClass("org.inkhorn.kernel.Mutant").getField("active").setInt(null, i);
        String fault =
            fault(
                (Runnable) attack.getConstructor(long.class, Solver.class).newInstance(1, z3),
                i < 0 ? 50 : MOST_WALKS);
        if (i < 0) {
          assertThat(fault).as("the copy with nothing taken out").isEmpty();
        } else if (fault.isEmpty()) {
          survivors.add(mutants.get(i));
        } else if (Boolean.getBoolean("inkhorn.mutants.list")) {
          System.out.println(mutants.get(i) + ": " + fault);
        }
      }
    }
    assertThat(mutants)
        .contains(
            "Rules NOT_SMALLER",
            "Rules PREMISE_MISMATCH",
            "Rules MAY_BE_NEGATIVE",
            "Rules WITNESS_NOT_NEW",
            "Disproof OTHER_THEOREMS",
            "Disproof NOT_OUTRIGHT",
            "Proof OPEN_GOALS",
            "Refutation NOT_REFUTABLE");
    assertThat(survivors).isEmpty();
  }

  private static String fault(Runnable attack, int walks) {
    for (int i = 1; i <= walks; i++) {
      try {
        attack.run();
      } catch (AssertionError unsound) {
        return "unsound in sequence " + i;
      } catch (RuntimeException crash) {
        return "crashes in sequence " + i;
      }
    }
    return "";
  }

  private void compileInto(Path folder) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString()));
    arguments.add(
        Files.writeString(
                folder.resolve("Mutant.java"),
                "package org.inkhorn.kernel; public class Mutant { public static int active; static <T> T of(T value) { return value; } }")
            .toString());
    for (String file : List.of("Rules", "Proof", "Refutation", "Disproof", "Premise", "Judgment")) {
      arguments.add(Files.writeString(folder.resolve(file + ".java"), mutable(file)).toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
  }

  private String mutable(String file) throws IOException {
    String source = Files.readString(KERNEL.resolve(file + ".java"));
    // A judgment refuses only to look up an atom that it lacks.
    if (!file.equals("Judgment")) {
      source =
          CHECK
              .matcher(source)
              .replaceAll(
                  check -> {
                    Matcher reason = REASON.matcher(check.group());
                    String name =
                        reason.find() ? file + " " + reason.group(1) : file + " any answer";
                    return Matcher.quoteReplacement(
                        (HARMLESS.contains(name) ? "" : "if (!" + isActive(name) + ") ")
                            + check.group());
                  });
    }
    for (Slip slip : SLIPS) {
      if (slip.file().equals(file)) {
        assertThat(source).contains(slip.right());
        source =
            source.replace(
                slip.right(),
                "Mutant.of("
                    + isActive(file + " " + slip.right())
                    + " ? "
                    + slip.wrong()
                    + " : "
                    + slip.right()
                    + ")");
      }
    }
    return source;
  }

  private String isActive(String mutant) {
    mutants.add(mutant);
    return "(Mutant.active == " + (mutants.size() - 1) + ")";
  }

  /**
   * Loads this package anew, tests included, with the classes in the folder in place of the
   * product's.
   */
  private static final class KernelLoader extends URLClassLoader {
    KernelLoader(Path folder) throws IOException {
      super(
          new URL[] {folder.toUri().toURL(), home(Attack.class), home(Rules.class)},
          Attack.class.getClassLoader());
    }

    private static URL home(Class<?> member) {
      return member.getProtectionDomain().getCodeSource().getLocation();
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (!name.startsWith("org.inkhorn.kernel.")) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded == null ? findClass(name) : loaded;
    }
  }
}
