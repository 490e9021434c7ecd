package org.inkhorn.server.names.index;

/** What a tactic takes an argument for, which decides where its names are looked up. */
enum ArgumentRole {
  ATOM,
  /** An atom, or else a variable or a term, as after {@code induction}. */
  SUBJECT,
  /** A name that {@code as} gives to an atom. */
  NEW_ATOM,
  /** A hypothesis or a lemma. */
  LEMMA,
  CLAUSE,
  /** A hypothesis, a lemma or a clause. */
  RULE,
  TERM,
  TACTIC,
  UNKNOWN
}
