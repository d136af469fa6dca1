package peer;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.yamcs.YamcsServer;
import org.yamcs.cfdp.CfdpService;
import org.yamcs.filetransfer.FileTransfer;
import org.yamcs.filetransfer.TransferOptions;
import org.yamcs.protobuf.TransferState;
import org.yamcs.yarch.Stream;
import org.yamcs.yarch.Tuple;
import org.yamcs.yarch.YarchDatabase;

/**
 * Runs the Yamcs CFDP service (embedded server, no HTTP, no data links) as one entity that
 * exchanges bare PDUs over UDP on 127.0.0.1. See README.md for the options. Prints READY once
 * listening and one RESULT line per ended transfer. Exit code: 0 all completed, 1 a transfer
 * failed, 2 usage or start-up error, 3 timed out.
 */
public final class YamcsPeer {
  private static final Map<String, String> DEFAULTS =
      Map.ofEntries(
          Map.entry("local-id", "1"),
          Map.entry("remote-id", "2"),
          Map.entry("local-port", "47001"),
          Map.entry("remote-port", "47002"),
          Map.entry("dir", "."),
          Map.entry("file", ""),
          Map.entry("dest", ""),
          Map.entry("requests", "requests.txt"),
          Map.entry("class", "2"),
          Map.entry("closure", "false"),
          Map.entry("seg", "1024"),
          Map.entry("id-len", "2"),
          Map.entry("seq-len", "4"),
          Map.entry("gap-ms", "1"),
          Map.entry("timer-ms", "1000"),
          Map.entry("immediate-nak", "true"),
          Map.entry("nak-limit", "-1"),
          Map.entry("count", "1"),
          Map.entry("rcvbuf", "4194304"),
          Map.entry("timeout", "60"),
          Map.entry("linger-ms", "300"));

  private final Map<String, String> opt = new HashMap<>(DEFAULTS);
  private final AtomicLong tx = new AtomicLong(),
      rx = new AtomicLong(),
      firstPdu = new AtomicLong();

  public static void main(String[] args) throws IOException {
    int rc = 2;
    Path home = Files.createTempDirectory("yamcs-peer");
    try {
      rc = new YamcsPeer().run(args, home);
    } catch (Exception e) {
      e.printStackTrace();
    }
    try (var files = Files.walk(home)) {
      files.sorted(Comparator.reverseOrder()).forEach(p -> p.toFile().delete());
    } finally {
      System.out.flush();
      Runtime.getRuntime().halt(rc);
    }
  }

  private int num(String key) {
    return Integer.parseInt(opt.get(key));
  }

  private int run(String[] args, Path home) throws Exception {
    boolean ok = args.length % 2 == 1 && List.of("send", "recv", "serve").contains(args[0]);
    for (int i = 1; ok && i < args.length; i += 2) {
      ok = args[i].startsWith("--") && opt.replace(args[i].substring(2), args[i + 1]) != null;
    }
    if (!ok) {
      System.err.println(
          "usage: send|recv|serve [--option value]...; defaults: "
              + new java.util.TreeMap<>(DEFAULTS));
      return 2;
    }
    YamcsServer server = startServer(home);
    CfdpService cfdp = server.getInstance("peer").getService(CfdpService.class, "cfdp");
    cfdp.awaitRunning(30, TimeUnit.SECONDS);

    CompletableFuture<Integer> exit = new CompletableFuture<>();
    Map<Long, TransferState> ended = new HashMap<>();
    cfdp.registerTransferMonitor(
        t -> {
          TransferState s = t.getTransferState();
          synchronized (ended) {
            if (!args[0].equals("serve")
                && (s == TransferState.COMPLETED || s == TransferState.FAILED)
                && ended.put(t.getId(), s) == null) {
              report(t);
              if (ended.size() == num("count")) {
                exit.complete(ended.containsValue(TransferState.FAILED) ? 1 : 0);
              }
            }
          }
        });
    bridge();
    System.out.println("READY");

    if (args[0].equals("send")) {
      String file = opt.get("file"), dest = opt.get("dest").isEmpty() ? file : opt.get("dest");
      send(server, cfdp, file, dest, num("class"));
    } else if (args[0].equals("serve")) {
      serve(server, cfdp);
      return 3;
    }
    try {
      int rc = exit.get(num("timeout"), TimeUnit.SECONDS);
      Thread.sleep(num("linger-ms")); // still answers a repeated EOF or Finished
      return rc;
    } catch (TimeoutException e) {
      System.out.println("RESULT state=TIMEOUT tx=" + tx + " rx=" + rx);
      return 3;
    }
  }

  private void send(
      YamcsServer server, CfdpService cfdp, String file, String dest, int serviceClass)
      throws IOException {
    TransferOptions o = new TransferOptions();
    o.setReliable(serviceClass == 2);
    o.setClosureRequested(Boolean.parseBoolean(opt.get("closure")));
    cfdp.startUpload(
        "local", server.getBucketManager().getBucket("files"), file, "remote", dest, o);
  }

  /** Sends a file for each line "FILE DEST CLASS" that is added to the file of --requests. */
  private void serve(YamcsServer server, CfdpService cfdp) throws Exception {
    Path requests = Path.of(opt.get("requests"));
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(num("timeout"));
    for (int done = 0; System.nanoTime() < end; Thread.sleep(20)) {
      String[] lines = (Files.exists(requests) ? Files.readString(requests) : "").split("\n", -1);
      for (; done < lines.length - 1; done++) {
        String[] words = lines[done].split(" ");
        try {
          send(server, cfdp, words[0], words[1], Integer.parseInt(words[2]));
        } catch (IOException | RuntimeException e) {
          System.err.println("cannot send " + lines[done] + ": " + e);
        }
      }
    }
  }

  private void report(FileTransfer t) {
    System.out.printf(
        java.util.Locale.ROOT,
        "RESULT state=%s bytes=%d seconds=%.3f tx=%d rx=%d reason=%s%n",
        t.getTransferState(),
        t.getTransferredSize(),
        (System.nanoTime() - firstPdu.get()) / 1e9,
        tx.get(),
        rx.get(),
        t.getFailuredReason());
  }

  private YamcsServer startServer(Path home) throws Exception {
    Path etc = Files.createDirectories(home.resolve("etc"));
    Path dir = Files.createDirectories(Path.of(opt.get("dir")).toAbsolutePath());
    Files.writeString(
        etc.resolve("yamcs.yaml"),
        """
                instances: [peer]
                serverId: peer
                secretKey: "%s"
                dataDir: '%s'
                buckets:
                  - {name: files, path: '%s', maxSize: 4000000000, maxObjects: 100000}
                """
            .formatted(
                java.util.UUID.randomUUID(),
                home.resolve("data"),
                dir.toString().replace("'", "''")));
    Files.writeString(
        etc.resolve("streams.sql"),
        """
                create stream cfdp_in (pdu binary)
                create stream cfdp_out (gentime TIMESTAMP, entityId long, seqNum int, pdu binary)
                """);
    int pduSize = num("seg") + 4 + 2 * num("id-len") + num("seq-len") + 4;
    Files.writeString(
        etc.resolve("yamcs.peer.yaml"),
        """
                mdb: [{type: emptyNode, spec: peer}]
                streamConfig:
                  event: [events_realtime]
                  sqlFile: '%s'
                services:
                  - class: org.yamcs.cfdp.CfdpService
                    name: cfdp
                    args:
                      incomingBucket: files
                      allowDownloadOverwrites: true
                      allowConcurrentFileOverwrites: true
                      maxFileSize: 1073741824
                      inactivityTimeout: 30000
                      localEntities: [{name: local, id: %s}]
                      remoteEntities: [{name: remote, id: %s}]
                      entityIdLength: %d
                      sequenceNrLength: %d
                      maxPduSize: %d
                      sleepBetweenPdus: %d
                      immediateNak: %s
                      eofAckTimeout: %9$d
                      finAckTimeout: %9$d
                      nakTimeout: %9$d
                      nakLimit: %10$d
                """
            .formatted(
                etc.resolve("streams.sql"),
                opt.get("local-id"),
                opt.get("remote-id"),
                num("id-len"),
                num("seq-len"),
                pduSize,
                num("gap-ms"),
                opt.get("immediate-nak"),
                num("timer-ms"),
                num("nak-limit")));
    org.yamcs.YConfiguration.setupTest(null);
    org.yamcs.YConfiguration.setResolver(new org.yamcs.FileBasedConfigurationResolver(etc));
    java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.WARNING);
    YamcsServer server = YamcsServer.getServer();
    server.prepareStart();
    server.start();
    return server;
  }

  /**
   * Joins the service's two streams to a socket of our own, since Yamcs's UDP link is not limited
   * to loopback.
   */
  private void bridge() throws IOException {
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    InetSocketAddress remote = new InetSocketAddress(loopback, num("remote-port"));
    DatagramSocket socket = new DatagramSocket(new InetSocketAddress(loopback, num("local-port")));
    socket.setReceiveBufferSize(num("rcvbuf"));
    Stream in = YarchDatabase.getInstance("peer").getStream("cfdp_in");
    YarchDatabase.getInstance("peer")
        .getStream("cfdp_out")
        .addSubscriber(
            (stream, tuple) -> {
              byte[] pdu = tuple.getColumn("pdu");
              firstPdu.compareAndSet(0, System.nanoTime());
              try {
                socket.send(new DatagramPacket(pdu, pdu.length, remote));
                tx.incrementAndGet();
              } catch (IOException e) {
                System.err.println("send failed: " + e);
              }
            });
    Thread reader =
        new Thread(
            () -> {
              byte[] buf = new byte[65536];
              while (!socket.isClosed()) {
                try {
                  DatagramPacket p = new DatagramPacket(buf, buf.length);
                  socket.receive(p);
                  firstPdu.compareAndSet(0, System.nanoTime());
                  rx.incrementAndGet();
                  in.emitTuple(
                      new Tuple(
                          in.getDefinition(), new Object[] {Arrays.copyOf(buf, p.getLength())}));
                } catch (IOException
                    | RuntimeException e) { // Yamcs throws on some PDUs that it cannot read
                  System.err.println("receive failed: " + e);
                }
              }
            },
            "udp-in");
    reader.setDaemon(true);
    reader.start();
  }
}
