package org.inkhorn.workspace.state;

import java.nio.file.Path;

/** A file under a prefix. Each is read once, however many imports lead to it. */
public record ImportKey(Path file, String prefix) {}
