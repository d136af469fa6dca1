package org.downrange.station.internal.rehearsal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.downrange.link.Address;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.station.internal.mib.Protocols;
import org.downrange.station.rehearsal.Simulation;
import org.downrange.station.transport.Channel;
import org.downrange.station.transport.Endpoint;
import org.downrange.wire.Engine;
import org.downrange.wire.Origin;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Simulates one SCPS-TP or CAT_TP connection, as the user at both its ends. */
public final class ConnectionSimulation implements Engine {
  private static final int PORT = 1;

  private final long size;
  private final Channel sender;
  private final ByteBuffer arrived = ByteBuffer.allocate(1 << 16);
  private @Nullable Channel receiver;
  private long written;
  private long received;
  private long now;
  private boolean writable = true;
  private boolean readable;
  private String failure = "";

  private ConnectionSimulation(long size, Endpoint near, Endpoint far, String host) {
    this.size = size;
    far.listen(
        PORT,
        null,
        accepted -> {
          receiver = accepted;
          readable = true;
          accepted.onChange(() -> readable = true);
        });
    sender = near.connect(host, PORT, null);
    sender.onChange(() -> writable = true);
  }

  public static Simulation.Result run(Simulation simulation, BooleanSupplier cancelled) {
    SimulatedPath bench = new SimulatedPath(simulation);
    TunedEndpoints models = TunedEndpoints.of(simulation, bench);
    SplittableRandom random = new SplittableRandom(simulation.link().getSeed());
    Endpoint near = start(models.near(), random.split());
    Endpoint far = start(models.far(), random.split());
    VirtualPath path =
        bench.join(
            near.engine(), onlyPeer(models.near()), far.engine(), onlyPeer(models.far()), null);
    ConnectionSimulation users =
        new ConnectionSimulation(simulation.size(), near, far, models.host());
    bench.driver.add(users, List.of());
    bench.run(() -> users.isComplete() || !users.failure.isEmpty(), cancelled);
    return bench.result(
        path,
        users.received,
        users.isComplete()
            ? ""
            : users.failure.isEmpty() ? "the transfer did not end" : users.failure);
  }

  private static Endpoint start(TransportEndpoint model, SplittableRandom random) {
    Endpoint endpoint = Protocols.of(model).create(model, random);
    endpoint.configure(
        model,
        new Endpoint.Peers() {
          @Override
          public long number(Address address) {
            return onlyPeer(model);
          }

          @Override
          public Optional<Address> address(long peer) {
            return Optional.empty();
          }
        });
    return endpoint;
  }

  private static long onlyPeer(TransportEndpoint model) {
    return Protocols.of(model).wiring(model).get(0).peers().keySet().iterator().next();
  }

  private boolean isComplete() {
    return received == size
        && receiver != null
        && failure.isEmpty()
        && sender.takesData()
        && sender.status().acknowledged() >= size;
  }

  @Override
  public void handleTime(long time) {
    now = time;
    if (writable) {
      writable = false;
      write();
    }
    Channel channel = receiver;
    if (readable && channel != null) {
      readable = false;
      while (channel.read(arrived.clear()) instanceof Channel.Arrival.Data) {
        received += arrived.flip().remaining();
        if (arrived.mismatch(ZeroFilestore.zeros(arrived.remaining())) >= 0) {
          failure = "damaged data was delivered";
        }
      }
    }
  }

  private void write() {
    try {
      for (int taken = 1; taken > 0 && written < size && sender.takesData(); written += taken) {
        ByteBuffer data = ZeroFilestore.zeros(Math.min(size - written, sender.largestMessage()));
        sender.write(data, Channel.Mark.NONE);
        taken = data.position();
      }
    } catch (IOException e) {
      failure = Words.cause(e);
    }
    if (sender.phase().hasEnded()) {
      failure = sender.reason().isEmpty() ? "the connection ended early" : sender.reason();
    }
  }

  @Override
  public void handlePacket(Origin origin, ByteBuffer packet) {
    throw new IllegalStateException("the users have no link");
  }

  @Override
  public boolean pollPacket(long peer, ByteBuffer packet) {
    return false;
  }

  @Override
  public long nextDeadline() {
    return writable || readable ? now : NEVER;
  }
}
