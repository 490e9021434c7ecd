package org.inkhorn.frontend.smtlib.check;

import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.frontend.smtlib.interpret.TextValue;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.jspecify.annotations.Nullable;

/** Gives the kernel's values to the interpreter of text, which knows nothing of the logic. */
final class TextValues {
  private final Map<String, String> written;
  private final IdentityHashMap<Term, TextValue> done = new IdentityHashMap<>();

  /** {@code written} leads from a constructor's name in the theory to that in the file. */
  TextValues(Map<String, String> written) {
    this.written = written;
  }

  /** Open for what is no value, or has no counterpart in the text. */
  TextValue of(@Nullable Term value) {
    if (value instanceof Term.Num number) {
      return new TextValue.Fraction(number.value().numerator(), number.value().denominator());
    }
    if (value instanceof Term.Bits bits) {
      return new TextValue.Word(bits.value(), bits.width());
    }
    if (value instanceof Term.Element element) {
      return new TextValue.Member(element.number());
    }
    if (value instanceof Term.Truth) {
      return TextValue.Bool.of(value == Term.Truth.TRUE);
    }
    if (!(value instanceof App app)) {
      return TextValue.Unknown.OPEN;
    }
    TextValue known = done.get(app);
    if (known == null) {
      known = applied(app.symbol(), of(app.arguments()));
      done.put(app, known);
    }
    return known;
  }

  List<TextValue> of(Collection<Term> values) {
    List<TextValue> all = new ArrayList<>();
    for (Term value : values) {
      all.add(of(value));
    }
    return all;
  }

  private TextValue applied(Symbol symbol, List<TextValue> parts) {
    if (!TextValue.areKnown(parts)) {
      return TextValue.Unknown.OPEN;
    }
    if (symbol instanceof Symbol.ConstantArray) {
      return new TextValue.Filled(parts.get(0));
    }
    if (symbol == Op.STORE) {
      return new TextValue.Stored(parts.get(0), parts.get(1), parts.get(2));
    }
    String name = symbol instanceof Symbol.Constructor ? written.get(symbol.name()) : null;
    return name == null ? TextValue.Unknown.OPEN : new TextValue.Constructed(name, parts);
  }
}
