package org.inkhorn.cli.terminal;

import java.util.function.Consumer;

/** The search's news, on one line that is rewritten. Silent unless there is a terminal. */
public final class ProgressLine implements Consumer<String> {
  private static final String ERASE = "\r\u001b[K";

  // Without wrapping, a long line stays one line however narrow the terminal is.
  private static final String NO_WRAP = "\u001b[?7l";
  private static final String WRAP = "\u001b[?7h";

  private final Streams streams;
  private boolean showing;

  public ProgressLine(Streams streams) {
    this.streams = streams;
  }

  @Override
  public synchronized void accept(String news) {
    if (streams.device() == Streams.Device.TERMINAL) {
      write(
          ERASE
              + NO_WRAP
              + streams.ink().faint(streams.ink().spelt(news.replaceAll("\\p{Cntrl}", " ")))
              + WRAP);
      showing = true;
    }
  }

  public synchronized void clear() {
    if (showing) {
      write(ERASE);
      showing = false;
    }
  }

  private void write(String text) {
    streams.out().print(text);
    streams.out().flush();
  }
}
