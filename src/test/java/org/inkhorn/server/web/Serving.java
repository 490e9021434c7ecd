package org.inkhorn.server.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a server of its own on a free port, for a folder inside a temporary one. */
abstract class Serving {
  static final String NAT =
      "inductive Nat(Int) | zero: Nat(0) | succ: Nat(n) :- Nat(n - 1), n > 0.\n";

  private final List<WebServer> servers = new ArrayList<>();

  @TempDir Path around;
  Path root;
  Path state;
  WebServer server;
  Tab tab;

  @BeforeEach
  void serve() throws IOException {
    around = around.toRealPath();
    root = Files.createDirectory(around.resolve("served"));
    state = around.resolve("state");
    server = start(root);
    tab = new Tab(server.address());
  }

  /** Another server, which is told nothing by the first: it is as if that had been killed. */
  WebServer start(Path path) {
    servers.add(new WebServer(path, OptionalInt.of(0), state, warning -> {}));
    return servers.get(servers.size() - 1);
  }

  Path write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    return Files.writeString(root.resolve(name), text);
  }

  @AfterEach
  void stop() {
    servers.forEach(WebServer::close);
  }
}
