package org.inkhorn.frontend.smtlib.write;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.source.InputError;

/** Writes sorts and terms in SMT-LIB, under the names that the theory gives them. */
class SmtLibSpelling {
  private static final Set<String> RESERVED =
      Set.of(
          "let", "forall", "exists", "match", "par", "as", "_", "!", "lambda", "assert", "exit",
          "push", "pop", "reset", "echo");
  private static final Pattern SIMPLE =
      Pattern.compile("(?!-[0-9])[a-zA-Z~!$%^&*_+=<>?/-][a-zA-Z0-9~!@$%^&*_+=<>.?/-]*");

  static String quote(String name) {
    if (name.contains("|") || name.contains("\\")) {
      throw new InputError(null, "SMT-LIB cannot spell the name " + name);
    }
    return SIMPLE.matcher(name).matches() && !RESERVED.contains(name) ? name : "|" + name + "|";
  }

  static String apply(String function, List<String> arguments) {
    return arguments.isEmpty()
        ? function
        : "(" + function + " " + String.join(" ", arguments) + ")";
  }

  String dataSort(Sort.Data sort) {
    return apply(quote(sort.datatype().name()), sort.arguments().stream().map(this::sort).toList());
  }

  String opaqueSort(Sort.Opaque sort) {
    return quote(sort.name());
  }

  /** The name of a constructor, a selector or an uninterpreted function. */
  String name(Symbol symbol) {
    return quote(symbol.name());
  }

  String constructor(Symbol.Constructor constructor) {
    return constructor.sort().arguments().isEmpty()
        ? name(constructor)
        : "(as " + name(constructor) + " " + sort(constructor.sort()) + ")";
  }

  String variable(Var variable) {
    return quote(variable.name());
  }

  String element(Term.Element element) {
    String name = quote("@" + element.sort().name() + "_" + element.number());
    return apply("as", List.of(name, sort(element.sort())));
  }

  final String sort(Sort sort) {
    if (sort instanceof Sort.Data data) {
      return dataSort(data);
    }
    if (sort instanceof Sort.Opaque opaque) {
      return opaqueSort(opaque);
    }
    if (sort instanceof Sort.Array) {
      StringBuilder text = new StringBuilder();
      write(sort, text);
      return text.toString();
    }
    return sort instanceof Sort.BitVec bits
        ? "(_ BitVec " + bits.width() + ")"
        : Identifiers.of(sort);
  }

  final String sorts(List<Sort> sorts) {
    return sorts.stream().map(this::sort).collect(Collectors.joining(" ", "(", ")"));
  }

  final String binders(Collection<Var> variables) {
    return variables.stream()
        .map(v -> "(" + variable(v) + " " + sort(v.sort()) + ")")
        .collect(Collectors.joining(" ", "(", ")"));
  }

  final String term(Term term) {
    StringBuilder text = new StringBuilder();
    write(term, text);
    return text.toString();
  }

  private void write(Sort sort, StringBuilder text) {
    if (sort instanceof Sort.Array array) {
      write(array.index(), text.append("(Array "));
      write(array.element(), text.append(' '));
      text.append(')');
    } else {
      text.append(sort(sort));
    }
  }

  private void write(Term term, StringBuilder text) {
    if (term instanceof App app) {
      boolean constant = app.arguments().isEmpty();
      text.append(constant ? "" : "(").append(symbol(app.symbol()));
      for (Term argument : app.arguments()) {
        write(argument, text.append(' '));
      }
      text.append(constant ? "" : ")");
    } else if (term instanceof Term.Quantified q) {
      write(
          q.body(),
          text.append(q.universal() ? "(forall " : "(exists ")
              .append(binders(q.variables()))
              .append(' '));
      text.append(')');
    } else if (term instanceof Var variable) {
      text.append(variable(variable));
    } else if (term instanceof Term.Num number) {
      text.append(number(number));
    } else if (term instanceof Term.Bits bits) {
      text.append("(_ bv").append(bits.value()).append(' ').append(bits.width()).append(')');
    } else if (term instanceof Term.Element element) {
      text.append(element(element));
    } else {
      text.append(term.equals(Terms.TRUE));
    }
  }

  private static String number(Term.Num number) {
    Rational size = number.value().abs();
    String text =
        number.sort().equals(Sort.INT)
            ? size.numerator().toString()
            : size.isInteger()
                ? size.numerator() + ".0"
                : "(/ " + size.numerator() + ".0 " + size.denominator() + ".0)";
    return number.value().signum() < 0 ? "(- " + text + ")" : text;
  }

  private String symbol(Symbol symbol) {
    if (symbol instanceof Op op) {
      return op.smtName();
    }
    if (symbol instanceof Symbol.Constructor constructor) {
      return constructor(constructor);
    }
    if (symbol instanceof Symbol.Tester tester) {
      return "(_ is " + name(tester.constructor()) + ")";
    }
    if (symbol instanceof Symbol.ConstantArray array) {
      return "(as const " + sort(array.sort()) + ")";
    }
    if (symbol instanceof Symbol.Indexed i) {
      return "(_ "
          + i.name()
          + " "
          + i.first()
          + (i.kind() == Symbol.Indexed.Kind.EXTRACT ? " " + i.second() : "")
          + ")";
    }
    return name(symbol);
  }
}
