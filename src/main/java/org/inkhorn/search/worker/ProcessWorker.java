package org.inkhorn.search.worker;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.inkhorn.runtime.Jvm;
import org.inkhorn.runtime.MemoryLimit;

/** The parent's end of a worker process. */
public final class ProcessWorker implements Worker {

  /** How a worker exits when its heap, or Z3's, is full. Java chose the number. */
  static final int OUT_OF_MEMORY = 3;

  private volatile boolean starved;
  private final Process process;
  private final DataOutputStream out;
  private final BlockingQueue<Message> outbox = new LinkedBlockingQueue<>();

  ProcessWorker(BlockingQueue<Mail> inbox) throws IOException {
    process = Jvm.start(WorkerMain.class, options());
    out = new DataOutputStream(process.getOutputStream());
    MemoryLimit.add(this);
    daemon(() -> receive(inbox));
    daemon(this::transmit);
  }

  private static List<String> options() {
    List<String> options =
        new ArrayList<>(
            List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:+ExitOnOutOfMemoryError"));
    options.addAll(MemoryLimit.workerOptions());
    // The launcher knows which options for a quick start this system takes.
    String tuning = System.getProperty("inkhorn.tuning", "");
    if (!tuning.isEmpty()) {
      options.addAll(List.of(tuning.split(" ")));
    }
    String archive = System.getProperty("inkhorn.cds");
    if (archive != null) {
      options.addAll(List.of("-XX:SharedArchiveFile=" + archive, "-Xshare:auto"));
    }
    return options;
  }

  private static void daemon(Runnable work) {
    Thread thread = new Thread(work, "worker pipe");
    thread.setDaemon(true);
    thread.start();
  }

  private void receive(BlockingQueue<Mail> inbox) {
    try (DataInputStream in = new DataInputStream(process.getInputStream())) {
      while (true) {
        inbox.add(new Mail(this, Message.read(in)));
      }
    } catch (IOException ended) {
      kill();
      if (process.onExit().join().exitValue() == OUT_OF_MEMORY) {
        starved = true;
      }
      inbox.add(new Mail(this, Message.of(Message.Kind.DIED, "")));
    }
  }

  /** On its own thread, since a worker that hangs stops reading. */
  private void transmit() {
    try {
      for (Message next = outbox.take(); next.kind() != Message.Kind.DIED; next = outbox.take()) {
        next.write(out);
      }
    } catch (IOException | InterruptedException ended) {
      kill();
    }
  }

  @Override
  public void send(Message message) {
    outbox.add(message);
  }

  @Override
  public boolean isAlive() {
    return process.isAlive();
  }

  public long pid() {
    return process.pid();
  }

  /** Ends it for lack of memory. */
  public void starve() {
    starved = true;
    kill();
  }

  @Override
  public boolean hasStarved() {
    return starved;
  }

  @Override
  public void kill() {
    MemoryLimit.remove(this);
    process.toHandle().destroyForcibly();
    send(Message.of(Message.Kind.DIED, ""));
  }
}
