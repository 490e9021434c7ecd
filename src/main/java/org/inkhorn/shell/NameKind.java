package org.inkhorn.shell;

import java.util.Locale;

/** What a word of a script can stand for. */
public enum NameKind {
  KEYWORD,
  TACTIC,
  TYPE,
  ALIAS,
  TYPE_VARIABLE,
  CONSTRUCTOR,
  SELECTOR,
  PREDICATE,
  CLAUSE,
  FUNCTION,
  LEMMA,
  VARIABLE,
  ATOM,
  HYPOTHESIS,
  CASE,
  MODULE,
  FILE;

  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
