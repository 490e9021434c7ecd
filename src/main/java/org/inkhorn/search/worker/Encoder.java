package org.inkhorn.search.worker;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Lead;
import org.inkhorn.search.plan.Task;

/**
 * Writes tasks and findings for {@link Decoder}. Datatypes and predicates are sent once, then named
 * by number. A finding may bring predicates of its own, whose clauses follow it.
 */
@SuppressWarnings("EnumOrdinal") // Both ends run the same build.
final class Encoder {
  /** The first byte of a sort, term, symbol, predicate, step or finding. */
  enum Tag {
    BASIC,
    BITVEC,
    ARRAY,
    OPAQUE,
    PARAMETER,
    DATA,
    NEW_DATATYPES,
    VAR,
    TRUTH,
    NUM,
    BITS,
    ELEMENT,
    QUANTIFIED,
    APP,
    OP,
    INDEXED,
    CONSTRUCTOR,
    SELECTOR,
    TESTER,
    CONSTANT_ARRAY,
    UNINTERPRETED,
    DOMAIN,
    DISJUNCTION,
    NEW_PREDICATE,
    PREDICATE,
    PROVED,
    REFUTED,
    DISPROVED,
    UNKNOWN
  }

  /** The numbering that both ends share, for one attempt and its replies. */
  record Table(List<Datatype> datatypes, List<Predicate> predicates) {
    Table() {
      this(new ArrayList<>(), new ArrayList<>());
    }
  }

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Table table;
  private final Map<Predicate, Integer> numbers = new HashMap<>();

  Encoder(Table table) {
    this.table = table;
    table.predicates().forEach(predicate -> numbers.put(predicate, numbers.size()));
  }

  byte[] task(Task task) {
    text(task.name());
    judgment(task.goal());
    list(task.lemmas(), this::claim);
    list(Stream.ofNullable(task.refutable()).toList(), this::claim);
    list(task.takenNames(), this::text);
    number(task.strategy().ordinal());
    return withDefinitions(0);
  }

  /** Ends the message with the clauses of the predicates from that number on. */
  private byte[] withDefinitions(int first) {
    for (int i = first; i < table.predicates().size(); i++) {
      list(table.predicates().get(i).clauses(), this::clause);
    }
    return out.toByteArray();
  }

  byte[] lemmas(List<Finding.Lemma> lemmas) {
    int known = table.predicates().size();
    list(lemmas, this::lemma);
    return withDefinitions(known);
  }

  byte[] finding(Finding finding) {
    int known = table.predicates().size();
    if (finding instanceof Finding.Proved proved) {
      tag(Tag.PROVED);
      list(proved.lemmas(), this::lemma);
      list(proved.steps(), this::step);
      text(proved.technique());
    } else if (finding instanceof Finding.Refuted refuted) {
      tag(Tag.REFUTED);
      list(refuted.uses(), this::use);
      with(refuted.values());
      text(refuted.technique());
    } else if (finding instanceof Finding.Disproved disproved) {
      tag(Tag.DISPROVED);
      list(disproved.uses(), this::use);
      with(disproved.terms());
      list(disproved.lemmas(), this::lemma);
      list(disproved.steps(), this::step);
      text(disproved.technique());
    } else {
      Finding.Unknown unknown = (Finding.Unknown) finding;
      tag(Tag.UNKNOWN);
      text(unknown.reason());
      list(unknown.lemmas(), this::lemma);
      list(unknown.leads(), this::lead);
    }
    return withDefinitions(known);
  }

  private void lead(Lead lead) {
    claim(lead.stuck());
    list(lead.lemma() == null ? List.of() : List.of(lead.lemma()), this::claim);
    number(lead.tests());
  }

  private void use(Finding.Use use) {
    predicate(use.predicate());
    text(use.label());
    with(use.values());
  }

  private void lemma(Finding.Lemma lemma) {
    list(lemma.claims(), this::claim);
    list(lemma.steps(), this::step);
  }

  private void step(Step step) {
    Runnable writeParts =
        step.accept(
            new Step.Visitor<>(
                (Step.Induct s) -> tagged(StepTag.INDUCT, () -> text(s.atom())),
                (Step.InductTogether s) ->
                    tagged(StepTag.INDUCT_TOGETHER, () -> list(s.atoms(), this::text)),
                (Step.Unfold s) -> tagged(StepTag.UNFOLD, () -> text(s.atom())),
                (Step.Apply s) ->
                    tagged(
                        StepTag.APPLY,
                        () -> {
                          text(s.hypothesis());
                          instance(s.to(), s.with());
                        }),
                (Step.Fold s) ->
                    tagged(
                        StepTag.FOLD,
                        () -> {
                          predicate(s.predicate());
                          text(s.label());
                          instance(s.to(), s.with());
                        }),
                (Step.Valid s) -> tagged(StepTag.VALID, () -> instance(s.to(), s.with())),
                (Step.Weaken s) ->
                    tagged(
                        StepTag.WEAKEN,
                        () -> {
                          list(s.drop(), this::text);
                          list(s.unmark(), this::text);
                          list(Stream.ofNullable(s.formula()).toList(), this::term);
                        }),
                (Step.Cases s) -> tagged(StepTag.CASES, () -> term(s.formula())),
                (Step.AddDomain s) -> tagged(StepTag.ADD_DOMAIN, () -> term(s.term())),
                (Step.Cut s) -> tagged(StepTag.CUT, () -> head(s.head())),
                (Step.Sorry s) -> tagged(StepTag.SORRY, () -> {})));
    writeParts.run();
  }

  private Runnable tagged(StepTag tag, Runnable writeParts) {
    number(tag.ordinal());
    return writeParts;
  }

  private void instance(List<String> atoms, Map<String, Term> values) {
    list(atoms, this::text);
    with(values);
  }

  private void with(Map<String, Term> values) {
    list(
        values.entrySet(),
        entry -> {
          text(entry.getKey());
          term(entry.getValue());
        });
  }

  private void judgment(Judgment goal) {
    list(
        goal.hypotheses(),
        h -> {
          text(h.name());
          number(h.identifier());
          list(h.premises(), this::premise);
          term(h.constraint());
          head(h.head());
        });
    list(goal.atoms(), this::premise);
    list(goal.formula(), this::term);
    head(goal.head());
    number(goal.atomsNamed());
    list(goal.variables().values(), this::term);
    list(goal.path(), this::text);
  }

  private void premise(Premise premise) {
    text(premise.name());
    atom(premise.atom());
    number(premise.subscript());
    list(premise.marks(), this::number);
  }

  private void claim(Claim claim) {
    text(claim.name());
    list(claim.atoms(), this::atom);
    term(claim.constraint());
    head(claim.head());
  }

  private void head(Head head) {
    list(head.witnesses(), this::term);
    list(head.atoms(), this::atom);
    term(head.constraint());
  }

  private void clause(Clause clause) {
    text(clause.label());
    atom(clause.head());
    list(clause.body(), this::atom);
    term(clause.constraint());
  }

  private void atom(Atom atom) {
    predicate(atom.predicate());
    list(atom.arguments(), this::term);
  }

  private void predicate(Predicate predicate) {
    Integer known = numbers.get(predicate);
    if (known != null) {
      tag(Tag.PREDICATE);
      number(known);
    } else if (Domain.is(predicate)) {
      tag(Tag.DOMAIN);
      sort(predicate.sorts().get(0));
    } else if (Disjunction.isGenerated(predicate)) {
      // The other end makes it anew, so that equal disjunctions stay one predicate.
      tag(Tag.DISJUNCTION);
      list(predicate.clauses().get(0).head().arguments(), this::term);
      list(predicate.clauses(), side -> head(new Head(List.of(), side.body(), side.constraint())));
    } else {
      numbers.put(predicate, numbers.size());
      table.predicates().add(predicate);
      tag(Tag.NEW_PREDICATE);
      text(predicate.name());
      list(predicate.sorts(), this::sort);
    }
  }

  private void term(Term term) {
    if (term instanceof Var v) {
      tag(Tag.VAR);
      text(v.name());
      sort(v.sort());
    } else if (term instanceof Term.Truth truth) {
      tag(Tag.TRUTH);
      number(truth.ordinal());
    } else if (term instanceof Term.Num n) {
      tag(Tag.NUM);
      text(n.value().numerator().toString());
      text(n.value().denominator().toString());
      sort(n.sort());
    } else if (term instanceof Term.Bits bits) {
      tag(Tag.BITS);
      text(bits.value().toString());
      number(bits.width());
    } else if (term instanceof Term.Element e) {
      tag(Tag.ELEMENT);
      sort(e.sort());
      number(e.number());
    } else if (term instanceof Term.Quantified q) {
      tag(Tag.QUANTIFIED);
      number(q.universal() ? 1 : 0);
      list(q.variables(), this::term);
      term(q.body());
    } else {
      tag(Tag.APP);
      symbol(((App) term).symbol());
      list(Terms.arguments(term), this::term);
    }
  }

  private void symbol(Symbol symbol) {
    if (symbol instanceof Op op) {
      tag(Tag.OP);
      number(op.ordinal());
    } else if (symbol instanceof Symbol.Indexed s) {
      tag(Tag.INDEXED);
      number(s.kind().ordinal());
      number(s.first());
      number(s.second());
    } else if (symbol instanceof Symbol.Constructor s) {
      tag(Tag.CONSTRUCTOR);
      sort(s.sort());
      number(s.index());
    } else if (symbol instanceof Symbol.Selector s) {
      tag(Tag.SELECTOR);
      symbol(s.constructor());
      number(s.field());
    } else if (symbol instanceof Symbol.Tester s) {
      tag(Tag.TESTER);
      symbol(s.constructor());
    } else if (symbol instanceof Symbol.ConstantArray s) {
      tag(Tag.CONSTANT_ARRAY);
      sort(s.sort());
    } else if (symbol instanceof Symbol.Uninterpreted s) {
      tag(Tag.UNINTERPRETED);
      text(s.name());
      list(s.parameters(), this::sort);
      sort(s.sort());
    }
  }

  private void sort(Sort sort) {
    if (sort instanceof Sort.Basic basic) {
      tag(Tag.BASIC);
      number(basic.ordinal());
    } else if (sort instanceof Sort.BitVec bits) {
      tag(Tag.BITVEC);
      number(bits.width());
    } else if (sort instanceof Sort.Array array) {
      tag(Tag.ARRAY);
      sort(array.index());
      sort(array.element());
    } else if (sort instanceof Sort.Opaque opaque) {
      tag(Tag.OPAQUE);
      text(opaque.name());
      number(opaque.arbitrary() ? 1 : 0);
      number(opaque.variable() ? 1 : 0);
    } else if (sort instanceof Sort.Parameter parameter) {
      tag(Tag.PARAMETER);
      text(parameter.name());
    } else if (sort instanceof Sort.Data data) {
      if (!table.datatypes().contains(data.datatype())) {
        Graphs.components(List.of(data.datatype()), Datatype::mentioned).forEach(this::declare);
      }
      tag(Tag.DATA);
      number(table.datatypes().indexOf(data.datatype()));
      list(data.arguments(), this::sort);
    }
  }

  private void declare(List<Datatype> group) {
    if (table.datatypes().contains(group.get(0))) {
      return;
    }
    table.datatypes().addAll(group);
    tag(Tag.NEW_DATATYPES);
    list(
        group,
        datatype -> {
          text(datatype.name());
          list(datatype.parameters(), this::text);
        });
    group.forEach(
        datatype ->
            list(
                datatype.variants(),
                variant -> {
                  text(variant.name());
                  list(
                      variant.fields(),
                      field -> {
                        text(field.name());
                        sort(field.sort());
                      });
                }));
  }

  private <T> void list(Collection<T> items, Consumer<T> each) {
    number(items.size());
    items.forEach(each);
  }

  private void tag(Tag tag) {
    number(tag.ordinal());
  }

  private void text(String text) {
    number(text.length());
    for (int i = 0; i < text.length(); i++) {
      number(text.charAt(i));
    }
  }

  /** Seven bits a byte, lowest first. */
  private void number(int number) {
    int rest = number;
    for (; (rest & ~0x7f) != 0; rest >>>= 7) {
      out.write(rest | 0x80);
    }
    out.write(rest);
  }
}
