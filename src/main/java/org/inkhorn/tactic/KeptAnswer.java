package org.inkhorn.tactic;

/**
 * What one {@code auto} found, as text, which outlasts the state that it was found in. Nothing in
 * it is trusted.
 *
 * @param claim the name of the claim that the goal belonged to, as a script spells it. It says
 *     whose answer this is, and is no part of the key.
 * @param goal the key: the goal, a line for each of its parts
 * @param technique what found the answer
 * @param steps the lemmas that it uses, and then helper predicates, lemmas and single steps
 */
public record KeptAnswer(String claim, String goal, String technique, String steps) {}
