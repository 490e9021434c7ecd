package org.inkhorn.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.syntax.scope.Scope;
import org.junit.jupiter.api.Test;

/**
 * Holds the clausal form of random claims against their truth tables. The written claim is
 * evaluated as it is generated, with no help from the reader.
 */
class ClausalFormTest {
  private static final int CLAIMS = Integer.getInteger("clausal.claims", 600);
  private static final int WORLDS = 12;
  private static final List<String> NAMES = List.of("x", "y", "z");
  private static final List<String> VALUES = List.of("A", "B");
  private static final Scope SCOPE =
      Reading.of(
              "type T = A | B. inductive P(T). inductive Q(T). inductive R(T, T). inductive F(T, T).")
          .scope;
  private static final List<Term> UNIVERSE =
      ((Sort.Data) SCOPE.predicate("P").orElseThrow().sorts().get(0))
          .constructors().stream().<Term>map(c -> new App(c, List.of())).toList();

  /** The tables of P, Q, R and the function F, as the bits of one number. */
  private record World(int bits) {
    boolean holds(String predicate, int first, int second) {
      return switch (predicate) {
        case "P" -> bit(first) == 1;
        case "Q" -> bit(2 + first) == 1;
        case "R" -> bit(4 + 2 * first + second) == 1;
        default -> call(first) == second;
      };
    }

    int call(int argument) {
      return bit(8 + argument);
    }

    private int bit(int index) {
      return (bits >> index) & 1;
    }
  }

  private record Operand(String text, ToIntBiFunction<World, int[]> value) {}

  private record Written(String text, BiPredicate<World, int[]> truth) {
    boolean in(World world, int[] values) {
      return truth.test(world, values);
    }
  }

  @Test
  void theClaimsHoldExactlyWhenTheWrittenOneDoes() {
    int accepted = 0;
    int held = 0;
    int split = 0;
    for (int seed = 0; seed < CLAIMS; seed++) {
      Random random = new Random(seed * 7919L);
      Written written = claim(random);
      List<Claim> claims = read(written.text());
      accepted += claims.isEmpty() ? 0 : 1;
      split += claims.size() > 1 ? 1 : 0;
      for (int i = 0; i < WORLDS && !claims.isEmpty(); i++) {
        World world = new World(random.nextInt(1 << 10));
        boolean expected =
            IntStream.range(0, 8)
                .allMatch(n -> written.in(world, new int[] {n & 1, (n >> 1) & 1, n >> 2}));
        held += expected ? 1 : 0;
        assertEquals(
            expected,
            claims.stream().allMatch(claim -> holds(claim, world)),
            () -> written.text() + " in " + world + " became " + claims);
      }
    }
    assertTrue(accepted > CLAIMS / 2, accepted + " were accepted");
    assertTrue(split > accepted / 5, split + " were split");
    assertTrue(held > accepted * WORLDS / 5 && held < accepted * WORLDS * 4 / 5, held + " held");
  }

  @Test
  void whatIsPrintedReadsBackWithTheSameMeaning() {
    Printer printer = new Printer(SCOPE, Printer.Style.UNICODE);
    for (int seed = 0; seed < CLAIMS / 2; seed++) {
      Random random = new Random(seed * 104_729L);
      for (Claim claim : read(claim(random).text())) {
        String text = printer.claim(claim);
        List<Claim> again =
            List.copyOf(Reading.of(SCOPE, "lemma t: " + text + ".").claims.values());
        assertEquals(1, again.size(), text);
        for (int i = 0; i < WORLDS / 3; i++) {
          World world = new World(random.nextInt(1 << 10));
          assertEquals(holds(claim, world), holds(again.get(0), world), text);
        }
      }
    }
  }

  /** Empty if it is refused for a reason that the manual gives. */
  private static List<Claim> read(String text) {
    try {
      return List.copyOf(Reading.of(SCOPE, "lemma t: " + text + ".").claims.values());
    } catch (InputError refused) {
      assertTrue(
          refused.problem().matches(".*(mention a witness|more than 64|a call cannot depend).*"),
          () -> text + ": " + refused.problem());
      return List.of();
    }
  }

  private static Written claim(Random random) {
    Written conclusion = formula(random, 3);
    Written premise = formula(random, 2);
    String start = "forall x: T, y: T, z: T. ";
    return switch (random.nextInt(3)) {
      case 0 -> new Written(start + conclusion.text(), conclusion.truth());
      case 1 ->
          new Written(
              start + premise.text() + " ==> " + conclusion.text(),
              (w, v) -> !premise.in(w, v) || conclusion.in(w, v));
      default ->
          new Written(
              start + "P(x) as h ==> exists y: T. " + premise.text() + ", Q(F(y))",
              (w, v) ->
                  !w.holds("P", v[0], 0)
                      || IntStream.range(0, 2)
                          .anyMatch(
                              n -> premise.in(w, with(v, 1, n)) && w.holds("Q", w.call(n), 0)));
    };
  }

  private static Written formula(Random random, int depth) {
    if (depth == 0 || random.nextInt(8) == 0) {
      return leaf(random);
    }
    Written a = formula(random, depth - 1);
    Written b = formula(random, depth - 1);
    int bound = random.nextInt(NAMES.size());
    String binder = NAMES.get(bound) + ": T. " + a.text() + ")";
    return switch (random.nextInt(10)) {
      case 0 -> new Written("(!" + a.text() + ")", (w, v) -> !a.in(w, v));
      case 1, 2 -> binary(a, "&&", b, (w, v) -> a.in(w, v) && b.in(w, v));
      case 3, 4 -> binary(a, "||", b, (w, v) -> a.in(w, v) || b.in(w, v));
      case 5 -> binary(a, "=>", b, (w, v) -> !a.in(w, v) || b.in(w, v));
      case 6 -> binary(a, "<=>", b, (w, v) -> a.in(w, v) == b.in(w, v));
      case 7, 8 ->
          new Written(
              "(exists " + binder,
              (w, v) -> a.in(w, with(v, bound, 0)) || a.in(w, with(v, bound, 1)));
      default ->
          new Written(
              "(forall " + binder,
              (w, v) -> a.in(w, with(v, bound, 0)) && a.in(w, with(v, bound, 1)));
    };
  }

  private static Written binary(
      Written a, String sign, Written b, BiPredicate<World, int[]> truth) {
    return new Written("(" + a.text() + " " + sign + " " + b.text() + ")", truth);
  }

  private static Written leaf(Random random) {
    Operand a = operand(random);
    Operand b = operand(random);
    int kind = random.nextInt(13);
    if (kind == 0) {
      boolean value = random.nextBoolean();
      return new Written(String.valueOf(value), (w, v) -> value);
    }
    if (kind < 4) {
      return new Written(
          "(" + a.text() + " = " + b.text() + ")",
          (w, v) -> a.value().applyAsInt(w, v) == b.value().applyAsInt(w, v));
    }
    String name = List.of("P", "Q", "R").get(kind % 3);
    return new Written(
        name + "(" + a.text() + (name.equals("R") ? ", " + b.text() : "") + ")",
        (w, v) -> w.holds(name, a.value().applyAsInt(w, v), b.value().applyAsInt(w, v)));
  }

  private static Operand operand(Random random) {
    int kind = random.nextInt(12);
    if (kind == 0) {
      Operand inner = operand(random);
      return new Operand(
          "F(" + inner.text() + ")", (w, v) -> w.call(inner.value().applyAsInt(w, v)));
    }
    return kind < 3
        ? new Operand(VALUES.get(kind - 1), (w, v) -> kind - 1)
        : new Operand(NAMES.get(kind % 3), (w, v) -> v[kind % 3]);
  }

  private static int[] with(int[] values, int index, int value) {
    int[] changed = values.clone();
    changed[index] = value;
    return changed;
  }

  private static boolean holds(Claim claim, World world) {
    return assignments(List.copyOf(claim.variables()), Map.of()).stream()
        .allMatch(
            values ->
                !holds(claim.atoms(), claim.constraint(), values, world)
                    || assignments(claim.head().witnesses(), values).stream()
                        .anyMatch(
                            all ->
                                holds(
                                    claim.head().atoms(), claim.head().constraint(), all, world)));
  }

  private static boolean holds(List<Atom> atoms, Term formula, Map<Var, Term> values, World world) {
    return value(formula, values).equals(Terms.TRUE)
        && atoms.stream().allMatch(atom -> holds(atom.map(term -> value(term, values)), world));
  }

  /** A predicate with clauses is a generated one, and means what they say. */
  private static boolean holds(Atom ground, World world) {
    for (Clause clause : ground.predicate().clauses()) {
      Map<Var, Term> given = new HashMap<>();
      for (int i = 0; i < ground.arguments().size(); i++) {
        given.put((Var) clause.head().argument(i), ground.argument(i));
      }
      List<Var> others = clause.variables().stream().filter(v -> !given.containsKey(v)).toList();
      if (assignments(others, given).stream()
          .anyMatch(values -> holds(clause.body(), clause.constraint(), values, world))) {
        return true;
      }
    }
    return ground.predicate().clauses().isEmpty()
        && world.holds(
            ground.predicate().name(),
            UNIVERSE.indexOf(ground.argument(0)),
            UNIVERSE.indexOf(ground.argument(ground.arguments().size() - 1)));
  }

  private static Term value(Term term, Map<Var, Term> values) {
    if (term instanceof Term.Quantified q) {
      Term decisive = Terms.truth(!q.universal());
      return Terms.truth(
          assignments(q.variables(), values).stream()
                  .anyMatch(all -> value(q.body(), all).equals(decisive))
              != q.universal());
    }
    return term instanceof App app
        ? Evaluator.evaluate(
            new App(app.symbol(), app.arguments().stream().map(a -> value(a, values)).toList()),
            Map.of())
        : values.getOrDefault(term, term);
  }

  private static List<Map<Var, Term>> assignments(List<Var> variables, Map<Var, Term> given) {
    List<Map<Var, Term>> all = new ArrayList<>();
    for (int bits = 0; bits < 1 << variables.size(); bits++) {
      Map<Var, Term> values = new HashMap<>(given);
      for (int i = 0; i < variables.size(); i++) {
        values.put(variables.get(i), UNIVERSE.get((bits >> i) & 1));
      }
      all.add(values);
    }
    return all;
  }
}
