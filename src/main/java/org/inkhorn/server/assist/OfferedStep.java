package org.inkhorn.server.assist;

import org.inkhorn.server.assist.script.Change;

/**
 * A tactic that the kernel has accepted, a few words on what it does, and the edit that writes it.
 */
public record OfferedStep(String tactic, String effect, Change change) {}
