package org.inkhorn.search.worker;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import org.inkhorn.smt.Z3Library;

/** The child process. It halts when its parent's pipe closes. */
public final class WorkerMain {
  private WorkerMain() {}

  public static void main(String[] arguments) {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          failure.printStackTrace();
          Runtime.getRuntime()
              .halt(failure instanceof OutOfMemoryError ? ProcessWorker.OUT_OF_MEMORY : 1);
        });
    DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
    Attempts attempts = new Attempts(message -> send(message, out));
    attempts.thread(Z3Library::warmUp).start();
    try (DataInputStream in = new DataInputStream(System.in)) {
      while (true) {
        attempts.receive(Message.read(in));
      }
    } catch (IOException parentGone) {
      Runtime.getRuntime().halt(0);
    }
  }

  private static void send(Message message, DataOutputStream out) {
    try {
      message.write(out);
    } catch (IOException parentGone) {
      Runtime.getRuntime().halt(0);
    }
  }
}
