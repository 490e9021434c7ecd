package org.inkhorn.server.lsp.protocol;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressCancelParams;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkDoneProgressNotification;
import org.eclipse.lsp4j.WorkDoneProgressReport;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.jspecify.annotations.Nullable;

/** The protocol's work-done progress. A client that cannot show it is sent none. */
public final class ProgressBars {
  private final EditorClient client;
  private final boolean shown;
  private final AtomicInteger count = new AtomicInteger();
  private final Map<Either<String, Integer>, Runnable> cancellers = new ConcurrentHashMap<>();

  public ProgressBars(EditorClient client, ClientAbilities abilities) {
    this.client = client;
    this.shown = abilities.showsProgress();
  }

  /** {@code offered} is the token that came with the request, if one did. */
  public Bar begin(String title, @Nullable Either<String, Integer> offered, Runnable cancel) {
    Either<String, Integer> token =
        offered != null ? offered : Either.forLeft("inkhorn/" + count.incrementAndGet());
    Bar bar = new Bar(token, title);
    cancellers.put(token, cancel);
    if (offered != null) {
      bar.show();
    } else if (shown) {
      var unused =
          client.createProgress(new WorkDoneProgressCreateParams(token)).thenRun(bar::show);
    }
    return bar;
  }

  @JsonNotification("window/workDoneProgress/cancel")
  void cancel(WorkDoneProgressCancelParams parameters) {
    Runnable canceller = cancellers.get(ProtocolErrors.required(parameters.getToken(), "token"));
    if (canceller != null) {
      canceller.run();
    }
  }

  /** One piece of work. Nothing may be sent about it until the client has accepted its token. */
  public final class Bar {
    private final Either<String, Integer> token;
    private final String title;
    private String message = "";
    private int percentage;
    private boolean visible;
    private boolean ended;

    private Bar(Either<String, Integer> token, String title) {
      this.token = token;
      this.title = title;
    }

    private synchronized void show() {
      visible = true;
      WorkDoneProgressBegin begin = new WorkDoneProgressBegin();
      begin.setTitle(title);
      begin.setCancellable(true);
      begin.setMessage(message);
      begin.setPercentage(percentage);
      send(begin);
      if (ended) {
        send(new WorkDoneProgressEnd());
      }
    }

    /** The percentage never falls, as the protocol asks. */
    public synchronized void report(String news, int done, int total) {
      int reached = Math.max(percentage, (int) Math.min(100, 100L * done / Math.max(total, 1)));
      if (ended || (news.equals(message) && reached == percentage)) {
        return;
      }
      message = news;
      percentage = reached;
      WorkDoneProgressReport report = new WorkDoneProgressReport();
      report.setMessage(message);
      report.setPercentage(percentage);
      send(report);
    }

    public synchronized void end() {
      if (!ended) {
        ended = true;
        cancellers.remove(token);
        send(new WorkDoneProgressEnd());
      }
    }

    private void send(WorkDoneProgressNotification news) {
      if (visible) {
        client.notifyProgress(new ProgressParams(token, Either.forLeft(news)));
      }
    }
  }
}
