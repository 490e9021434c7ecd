package org.inkhorn.tactic.language;

import java.util.List;

/**
 * The answer to {@code hint}.
 *
 * @param best the hints, best first
 * @param cutShort whether the time ran out before everything was tried
 */
public record HintList(List<Hint> best, boolean cutShort) {}
