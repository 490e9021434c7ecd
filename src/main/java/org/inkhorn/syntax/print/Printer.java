package org.inkhorn.syntax.print;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Theory;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.syntax.scope.ScopedSpelling;

/**
 * Writes things as they are typed, so that reading them in the same scope gives them back. Terms,
 * atoms, heads and steps are written for a goal, where the sorts of the variables are known; claims
 * and clauses stand alone. No result ends with a line end.
 */
public final class Printer {
  /** {@code x ≠ y ∧ p} or {@code x != y && p}. */
  public enum Style {
    UNICODE,
    ASCII
  }

  private final ScopedSpelling names;
  private final Scope scope;

  public Printer(Scope scope, Style style) {
    this(new ScopedSpelling(scope, style == Style.ASCII));
  }

  private Printer(ScopedSpelling names) {
    this.scope = names.scope();
    this.names = names;
  }

  /**
   * This printer for people, with forms such as {@code [a, b]}. What is stored, or read by
   * programs, keeps to the constructors.
   */
  public Printer withNotation() {
    return new Printer(
        new ScopedSpelling(scope, names.ascii(), true, names.calls(), names.atoms()));
  }

  /** This printer with the names of another scope. */
  public Printer in(Scope other) {
    return new Printer(
        new ScopedSpelling(other, names.ascii(), names.notation(), names.calls(), names.atoms()));
  }

  /** This printer for terms in which each of these symbols stands for a call of its function. */
  public Printer withCalls(Map<Symbol, Predicate> calls) {
    return new Printer(
        new ScopedSpelling(scope, names.ascii(), names.notation(), calls, names.atoms()));
  }

  /**
   * This printer for text beside atoms of these names. A variable of such a name gets a {@code ?}.
   */
  public Printer beside(Set<String> atoms) {
    return new Printer(
        new ScopedSpelling(scope, names.ascii(), names.notation(), names.calls(), atoms));
  }

  /** The name of a lemma, goal or case, in backticks if it needs them. */
  public String name(String name) {
    return names.plain(name);
  }

  public String sort(Sort sort) {
    return names.sort(sort);
  }

  public String predicate(Predicate predicate) {
    return names.predicate(predicate);
  }

  public String term(Term term) {
    return new TermWriter(names, true).term(term).finish();
  }

  public String atom(Atom atom) {
    return new TermWriter(names, true).atom(atom).finish();
  }

  /** {@code false}, atoms and formulas, or {@code exists y. ...}. */
  public String head(Head head) {
    return head(new TermWriter(names, true), head).finish();
  }

  /**
   * {@code premises ==> conclusion}, without the name. Where the head is ⊥, the last conjunct,
   * negated, is the conclusion.
   */
  public String claim(Claim claim) {
    return claim(claim, Map.of());
  }

  /**
   * Like {@link #claim}, but with calls of functions where they can stand. It reads back with the
   * same meaning, though its atoms may be in another order.
   */
  public String claimWithCalls(Claim claim, java.util.function.Predicate<Predicate> isFunction) {
    return CallNotation.of(claim, isFunction, scope, this).orElseGet(() -> claim(claim));
  }

  String claim(Claim claim, Map<Var, Atom> calls) {
    List<Atom> atoms = claim.atoms().stream().filter(atom -> !calls.containsValue(atom)).toList();
    List<Term> conditions = conjuncts(claim.constraint());
    Term conclusion = null;
    if (claim.head().equals(Head.BOTTOM) && !conditions.isEmpty()) {
      List<Term> others = conditions.subList(0, conditions.size() - 1);
      Term last = Terms.not(conditions.get(others.size()));
      if (!(last instanceof Term.Truth)
          && Claim.implying("", List.of(), Terms.and(others), last)
              .constraint()
              .equals(claim.constraint())) {
        conditions = others;
        conclusion = last;
      }
    }
    TermWriter out = new TermWriter(names, false, calls).premises(atoms, conditions);
    if (!atoms.isEmpty() || !conditions.isEmpty()) {
      out.text(names.symbol(" ==> ", " ⟹ "));
    }
    return (conclusion == null ? head(out, claim.head()) : out.list(List.of(), List.of(conclusion)))
        .finish();
  }

  /**
   * A whole declaration: {@code lemma a: ... and b: ... .} The keyword is {@code lemma}, {@code
   * theorem} or {@code assume}.
   */
  public String statement(String keyword, List<Claim> claims) {
    return claims.stream()
        .map(c -> name(c.name()) + ": " + claim(c))
        .collect(Collectors.joining("\nand ", keyword + " ", "."));
  }

  /** {@code label: head :- body}. */
  public String clause(Clause clause) {
    TermWriter out =
        new TermWriter(names, false)
            .text(names.part(clause.label()) + ": ")
            .clauseHead(clause.head());
    List<Term> conditions = conjuncts(clause.constraint());
    if (!clause.body().isEmpty() || !conditions.isEmpty()) {
      out.text(" :- ").list(clause.body(), conditions);
    }
    return out.finish();
  }

  /** {@code Mult.step}. */
  public String clauseName(Predicate predicate, String label) {
    return clauseName(predicate, label, false);
  }

  /** With {@code typed}, a polymorphic predicate has its types, as in {@code Perm(Int).nil}. */
  private String clauseName(Predicate predicate, String label, boolean typed) {
    if (TermWriter.isDisjunction(predicate, scope)) {
      Atom general = predicate.clauses().get(0).head();
      return "(" + new TermWriter(names, false).atom(general).finish() + ")." + label;
    }
    return (Domain.is(predicate)
            ? Domain.NAME + "(" + sort(predicate.sorts().get(0)) + ")"
            : names.declared(predicate, predicate.name()))
        + (typed && scope.isPolymorphic(predicate) ? sorts(predicate.typeArguments()) : "")
        + "."
        + names.part(label);
  }

  /** The declarations, with blank lines between them. */
  public String theory(Theory theory) {
    List<String> declarations = new ArrayList<>();
    theory
        .opaqueSorts()
        .forEach(
            sort ->
                declarations.add((sort.arbitrary() ? "type " : "opaque type ") + sort(sort) + "."));
    theory
        .datatypeGroups()
        .forEach(
            group ->
                declarations.add(
                    group.stream()
                        .map(this::datatype)
                        .collect(Collectors.joining("\nwith ", "type ", "."))));
    theory
        .functions()
        .forEach(
            f ->
                declarations.add(
                    "function "
                        + names.declared(f, f.name())
                        + sorts(f.parameters())
                        + ": "
                        + sort(f.sort())
                        + "."));
    theory.predicateGroups().stream()
        .filter(group -> !Domain.is(group.get(0)))
        .forEach(group -> declarations.add(inductive(group)));
    return String.join("\n\n", declarations);
  }

  /** The declaration of a predicate, or of a mutually recursive group. */
  public String inductive(List<Predicate> group) {
    return group.stream()
        .map(
            p ->
                names.declared(p, p.name())
                    + sorts(p.sorts())
                    + p.clauses().stream()
                        .map(c -> "\n  | " + clause(c))
                        .collect(Collectors.joining()))
        .collect(Collectors.joining("\nwith ", "inductive ", "."));
  }

  /**
   * The predicate as a {@code def}, if it has a clause for each constructor of one argument that
   * gives the last argument from calls alone. It is for reading: a {@code def} splits its clauses
   * at each {@code &&} and {@code if}, so steps do not carry over.
   */
  public Optional<String> def(Predicate function) {
    return FoldNotation.of(function, names);
  }

  /** The line that applies a lemma at these types, which it gives only if it has to. */
  public String step(Step.Apply step, Claim general, List<Sort> types) {
    return "apply "
        + name(step.hypothesis())
        + (TypeArguments.areOpen(general, step.with()) ? sorts(types) : "")
        + atoms(" to", step.to())
        + with(step.with());
  }

  private boolean leavesTypesOpen(Step.Fold fold) {
    return scope.isPolymorphic(fold.predicate())
        && fold.predicate().general().clauses().stream()
            .filter(clause -> clause.label().equals(fold.label()))
            .anyMatch(clause -> TypeArguments.areOpen(Hypothesis.of(clause).claim(), fold.with()));
  }

  /** The tactic line that takes this step. */
  public String step(Step step) {
    return step.accept(
        new Step.Visitor<>(
            (Step.Induct s) -> "induct " + name(s.atom()),
            (Step.InductTogether s) -> "induct" + atoms("", s.atoms()),
            (Step.Unfold s) -> "unfold " + name(s.atom()),
            (Step.Apply s) ->
                "apply " + name(s.hypothesis()) + atoms(" to", s.to()) + with(s.with()),
            (Step.Fold s) ->
                "fold "
                    + clauseName(s.predicate(), s.label(), leavesTypesOpen(s))
                    + atoms(" to", s.to())
                    + with(s.with()),
            (Step.Valid s) -> "valid" + atoms(" to", s.to()) + with(s.with()),
            (Step.Weaken s) ->
                "weaken"
                    + atoms("", s.drop())
                    + atoms(" marks", s.unmark())
                    + (s.formula() == null ? "" : " to " + term(s.formula())),
            (Step.Cases s) -> "cases " + term(s.formula()),
            (Step.AddDomain s) -> "domain " + term(s.term()),
            (Step.Cut s) -> "cut " + conclusion(s.head()),
            (Step.Sorry s) -> "sorry"));
  }

  /** After {@code cut} a formula is a head as it stands, and needs no empty {@code exists}. */
  public String conclusion(Head head) {
    return head.witnesses().isEmpty()
            && head.atoms().isEmpty()
            && !Terms.isQuantified(head.constraint())
        ? term(head.constraint())
        : head(head);
  }

  /**
   * The {@code derive} lines, premises first, and then the {@code refute} line; or the {@code
   * disprove} line, which the steps of the theorems have to follow.
   */
  public List<String> refutation(Refutation refutation) {
    List<String> lines = new ArrayList<>();
    for (Refutation.Derivation d :
        PostOrder.of(refutation.derivations(), Refutation.Derivation::premises)) {
      lines.add(
          "derive "
              + clauseName(d.atom().predicate(), d.clause().label(), true)
              + values(d.values()));
    }
    lines.add(
        refutation.theorems().isEmpty()
            ? "refute" + values(refutation.values())
            : disprove(refutation));
    return lines;
  }

  /** The terms choose the instance of a polymorphic claim, which {@code []} alone would not. */
  private String disprove(Refutation refutation) {
    boolean polymorphic =
        Graphs.components(refutation.claim().predicates(), Predicate::callees).stream()
            .flatMap(List::stream)
            .anyMatch(scope::isPolymorphic);
    List<String> given = new ArrayList<>();
    refutation
        .values()
        .forEach(
            (variable, value) -> {
              boolean typed =
                  polymorphic
                      && value.sort() instanceof Sort.Data data
                      && !data.arguments().isEmpty();
              given.add(
                  names.part(variable.name())
                      + " := "
                      + (typed
                          ? "(" + term(value) + " : " + sort(value.sort()) + ")"
                          : term(value)));
            });
    return given.isEmpty() ? "disprove" : "disprove with " + String.join(", ", given);
  }

  private TermWriter head(TermWriter out, Head head) {
    if (head.equals(Head.BOTTOM)) {
      return out.text(names.symbol("false", "⊥"));
    }
    if (!head.witnesses().isEmpty() || head.atoms().isEmpty()) {
      out.bind(false, head.witnesses());
    }
    List<Term> conditions = conjuncts(head.constraint());
    return out.list(
        head.atoms(),
        conditions.isEmpty() && head.atoms().isEmpty() ? List.of(Terms.TRUE) : conditions);
  }

  /** Unlike {@link Terms#conjuncts}, loses nothing of the formula's shape. */
  private static List<Term> conjuncts(Term formula) {
    return formula.equals(Terms.TRUE)
        ? List.of()
        : Terms.is(formula, Op.AND) ? Terms.arguments(formula) : List.of(formula);
  }

  private String datatype(Datatype datatype) {
    List<String> variants = new ArrayList<>();
    for (int i = 0; i < datatype.variants().size(); i++) {
      Scope.Variant variant = new Scope.Variant(datatype, i);
      String name = datatype.variants().get(i).name();
      List<String> fields = new ArrayList<>();
      for (Datatype.Field field : variant.fields()) {
        fields.add(
            names.declared(new Scope.Field(variant, fields.size()), field.name())
                + ": "
                + sort(field.sort()));
      }
      variants.add(names.declared(variant, name) + ScopedSpelling.arguments(fields));
    }
    return sort(datatype.generic()) + " = " + String.join(" | ", variants);
  }

  private String sorts(List<Sort> sorts) {
    return ScopedSpelling.arguments(sorts.stream().map(this::sort).toList());
  }

  private String atoms(String keyword, List<String> atoms) {
    return atoms.isEmpty()
        ? ""
        : atoms.stream().map(this::name).collect(Collectors.joining(" ", keyword + " ", ""));
  }

  private String values(Map<Var, Term> values) {
    Map<String, Term> byName = new LinkedHashMap<>();
    values.forEach((variable, value) -> byName.put(variable.name(), value));
    return with(byName);
  }

  private String with(Map<String, Term> values) {
    return values.isEmpty()
        ? ""
        : values.entrySet().stream()
            .map(e -> names.part(e.getKey()) + " := " + term(e.getValue()))
            .collect(Collectors.joining(", ", " with ", ""));
  }
}
