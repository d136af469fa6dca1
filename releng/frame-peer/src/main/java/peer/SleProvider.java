package peer;

import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.incoming.pdus.CltuTransferDataInvocation;
import eu.dariolucia.ccsds.sle.utl.config.ServiceInstanceConfiguration;
import eu.dariolucia.ccsds.sle.utl.config.UtlConfigurationFile;
import eu.dariolucia.ccsds.sle.utl.config.cltu.CltuServiceInstanceConfiguration;
import eu.dariolucia.ccsds.sle.utl.config.raf.RafServiceInstanceConfiguration;
import eu.dariolucia.ccsds.sle.utl.config.rcf.RcfServiceInstanceConfiguration;
import eu.dariolucia.ccsds.sle.utl.si.LockStatusEnum;
import eu.dariolucia.ccsds.sle.utl.si.ProductionStatusEnum;
import eu.dariolucia.ccsds.sle.utl.si.ReturnServiceInstanceProvider;
import eu.dariolucia.ccsds.sle.utl.si.ServiceInstance;
import eu.dariolucia.ccsds.sle.utl.si.ServiceInstanceBindingStateEnum;
import eu.dariolucia.ccsds.sle.utl.si.cltu.CltuProductionStatusEnum;
import eu.dariolucia.ccsds.sle.utl.si.cltu.CltuServiceInstanceProvider;
import eu.dariolucia.ccsds.sle.utl.si.cltu.CltuStatusEnum;
import eu.dariolucia.ccsds.sle.utl.si.cltu.CltuTransferDataDiagnosticsEnum;
import eu.dariolucia.ccsds.sle.utl.si.cltu.CltuTransferDataResult;
import eu.dariolucia.ccsds.sle.utl.si.cltu.CltuUplinkStatusEnum;
import eu.dariolucia.ccsds.sle.utl.si.raf.RafServiceInstanceProvider;
import eu.dariolucia.ccsds.sle.utl.si.rcf.RcfServiceInstanceProvider;
import java.io.IOException;
import java.io.InputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A ground station for tests: frames that arrive on a loopback UDP port go out by RAF and RCF, and
 * CLTUs that arrive by F-CLTU go out as datagrams. README.md has the arguments.
 */
public final class SleProvider {
  /** Small, so that a user has to mind it. */
  private static final int BUFFER = 8192;

  private static final int RADIATION_MILLIS = 5;

  private final List<ServiceInstance> services = new ArrayList<>();
  private final List<ReturnServiceInstanceProvider<?, ?, ?>> returns = new ArrayList<>();
  private final AtomicInteger free = new AtomicInteger(BUFFER);
  private final ExecutorService radio = Executors.newSingleThreadExecutor();
  private final DatagramSocket socket;
  private final InetSocketAddress spacecraft;

  private SleProvider(int port, int spacecraftPort) throws IOException {
    socket = new DatagramSocket(new InetSocketAddress("127.0.0.1", port));
    socket.setReceiveBufferSize(4 << 20);
    spacecraft = new InetSocketAddress("127.0.0.1", spacecraftPort);
  }

  public static void main(String[] args) throws Exception {
    for (NetworkInterface each : Collections.list(NetworkInterface.getNetworkInterfaces())) {
      if (each.isUp() && !each.isLoopback()) {
        System.err.println(
            "The library listens on every interface, and "
                + each.getName()
                + " is up. Run this in a network namespace that has only loopback.");
        System.exit(2);
      }
    }
    SleProvider provider = new SleProvider(Integer.parseInt(args[1]), Integer.parseInt(args[2]));
    try (InputStream in = Files.newInputStream(Path.of(args[0]))) {
      provider.offer(UtlConfigurationFile.load(in));
    }
    FramePeer.daemon(provider::deliver);
    provider.listen();
    System.out.println("READY");
    long end = System.nanoTime() + Long.parseLong(args[3]) * 1_000_000_000;
    while (System.nanoTime() < end) {
      Thread.sleep(200);
      provider.listen();
    }
    System.exit(0);
  }

  private void offer(UtlConfigurationFile file) {
    for (ServiceInstanceConfiguration each : file.getServiceInstances()) {
      if (each instanceof RafServiceInstanceConfiguration raf) {
        returns.add(new RafServiceInstanceProvider(file.getPeerConfiguration(), raf));
      } else if (each instanceof RcfServiceInstanceConfiguration rcf) {
        returns.add(new RcfServiceInstanceProvider(file.getPeerConfiguration(), rcf));
      } else {
        var cltu =
            new CltuServiceInstanceProvider(
                file.getPeerConfiguration(), (CltuServiceInstanceConfiguration) each);
        cltu.setTransferDataOperationHandler(call -> store(cltu, call));
        services.add(cltu);
      }
    }
    services.addAll(returns);
    services.forEach(ServiceInstance::configure);
  }

  /** The library stops listening after an abort or a refused bind. */
  private void listen() {
    for (ServiceInstance each : services) {
      if (each.getCurrentBindingState() == ServiceInstanceBindingStateEnum.UNBOUND) {
        each.waitForBind(true, null);
        if (each instanceof CltuServiceInstanceProvider cltu) {
          cltu.updateProductionStatus(
              CltuProductionStatusEnum.OPERATIONAL, CltuUplinkStatusEnum.NOMINAL, free.get());
        } else if (each instanceof ReturnServiceInstanceProvider<?, ?, ?> frames) {
          LockStatusEnum lock = LockStatusEnum.IN_LOCK;
          frames.updateProductionStatus(
              Instant.now(), lock, lock, lock, lock, ProductionStatusEnum.RUNNING);
        }
      }
    }
  }

  private CltuTransferDataResult store(
      CltuServiceInstanceProvider cltu, CltuTransferDataInvocation call) {
    byte[] octets = call.getCltuData().value;
    if (octets.length > free.get()) {
      System.out.println("OVERRUN");
      return CltuTransferDataResult.errorSpecific(CltuTransferDataDiagnosticsEnum.UNABLE_TO_STORE);
    }
    int left = free.addAndGet(-octets.length);
    radio.execute(
        () -> {
          try {
            Thread.sleep(RADIATION_MILLIS);
            socket.send(new DatagramPacket(octets, octets.length, spacecraft));
            cltu.cltuProgress(
                call.getCltuIdentification().longValue(),
                CltuStatusEnum.RADIATED,
                new Date(),
                new Date(),
                free.addAndGet(octets.length));
          } catch (IOException | InterruptedException e) {
            System.out.println("BAD " + e);
          }
        });
    return CltuTransferDataResult.noError(left);
  }

  private void deliver() {
    DatagramPacket datagram = new DatagramPacket(new byte[65536], 65536);
    try {
      while (true) {
        socket.receive(datagram);
        for (var each : returns) {
          each.transferData(
              Arrays.copyOf(datagram.getData(), datagram.getLength()),
              ReturnServiceInstanceProvider.FRAME_QUALITY_GOOD,
              0,
              Instant.now(),
              false,
              "01",
              false,
              new byte[0]);
        }
      }
    } catch (IOException e) {
      System.out.println("BAD " + e);
    }
  }
}
