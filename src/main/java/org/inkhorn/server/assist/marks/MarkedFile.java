package org.inkhorn.server.assist.marks;

import java.util.List;

/** The assertions of a file in the order of the text. A file that cannot be read has none. */
public record MarkedFile(List<AssertionMark> marks, List<ReaderMessage> messages) {}
