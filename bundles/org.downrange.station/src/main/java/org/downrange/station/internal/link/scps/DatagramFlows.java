package org.downrange.station.internal.link.scps;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.downrange.model.mib.ScpsOptions;
import org.downrange.scps.mib.Ipv4Address;
import org.downrange.scps.service.Datagram;
import org.downrange.scps.service.DatagramOptions;
import org.downrange.scps.service.RefusedException;
import org.downrange.scps.service.TransportAddress;
import org.downrange.scps.service.UdpPort;
import org.downrange.station.Fact;
import org.downrange.station.internal.events.FactList;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.station.transport.Channel;
import org.downrange.station.transport.ChannelStatus;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * One UDP port (section 4), seen as a channel for each peer. A flow lasts until it is closed here,
 * or has to give way.
 */
final class DatagramFlows {
  private static final int MOST_FLOWS = 256;
  private static final int MOST_UNREAD = 1024;

  private final UdpPort port;
  private final DatagramOptions options;
  private final TransportAddress onlyPeer;
  private final int wantedSize;
  private final Map<TransportAddress, Flow> flows =
      new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);
  private @Nullable Consumer<Channel> accepted;

  private DatagramFlows(UdpPort port, ScpsOptions wanted, @Nullable Consumer<Channel> accepted) {
    this.port = port;
    this.accepted = accepted;
    options = ScpsSettings.datagrams(wanted);
    onlyPeer = MibValues.socket(wanted.getPeer());
    wantedSize = ScpsSettings.recordSize(wanted);
    port.onChange(this::changed);
  }

  static Channel connect(UdpPort port, TransportAddress remote, ScpsOptions options)
      throws RefusedException {
    try {
      return new DatagramFlows(port, options, null).open(remote);
    } catch (RefusedException e) {
      port.close();
      throw e;
    }
  }

  static Runnable listen(UdpPort port, ScpsOptions options, Consumer<Channel> accepted) {
    DatagramFlows all = new DatagramFlows(port, options, accepted);
    return () -> {
      all.accepted = null;
      all.closeIfUnused();
    };
  }

  private Flow open(TransportAddress remote) throws RefusedException {
    // IPv4 pads its options to whole words.
    int room = port.maxSize(remote.address()) - ((options.networkOptions().length() + 3) & ~3);
    if (wantedSize > room) {
      throw new RefusedException(
          "a datagram of "
              + wantedSize
              + " octets exceeds the "
              + room
              + " that the route's MTU allows");
    }
    Flow flow = new Flow(remote, wantedSize == 0 ? room : wantedSize);
    flows.put(remote, flow);
    return flow;
  }

  private void closeIfUnused() {
    if (accepted == null && flows.isEmpty()) {
      port.close();
    }
  }

  private void changed() {
    String error = port.takeError();
    for (Datagram next = port.receive(); next != null; next = port.receive()) {
      Flow flow = flowOf(next.source());
      if (flow != null && flow.unread.size() < MOST_UNREAD) {
        flow.unread.add(next.data());
        flow.note = "";
        flow.ipOptions = next.networkOptions();
      } else if (flow != null) {
        flow.dropped += next.data().length();
      }
    }
    for (Flow flow : List.copyOf(flows.values())) {
      flow.finishClosing();
      flow.note = requireNonNullElse(error, flow.note);
      flow.callback.run();
    }
  }

  private @Nullable Flow flowOf(TransportAddress source) {
    Consumer<Channel> listener = accepted;
    if (listener != null && !flows.containsKey(source) && isWanted(source)) {
      try {
        listener.accept(open(source));
        if (flows.size() > MOST_FLOWS) {
          // Nothing says that a peer has gone, so the one that was heard longest ago gives way.
          flows.values().iterator().next().abort();
        }
      } catch (RefusedException e) {
        // With no route back, it is nobody's peer.
        return null;
      }
    }
    return flows.get(source);
  }

  private boolean isWanted(TransportAddress source) {
    return (onlyPeer.address().equals(Ipv4Address.ANY)
            || onlyPeer.address().equals(source.address()))
        && (onlyPeer.port() == 0 || onlyPeer.port() == source.port());
  }

  private final class Flow implements Channel {
    private final TransportAddress remote;
    private final int largest;
    private final Deque<Octets> unread = new ArrayDeque<>();
    private Runnable callback = () -> {};
    private Phase phase = Phase.OPEN;
    private String note = "";
    private long sent;
    private long received;
    private long dropped;
    private Octets ipOptions = Octets.EMPTY;

    Flow(TransportAddress remote, int largest) {
      this.remote = remote;
      this.largest = largest;
    }

    @Override
    public void onChange(Runnable next) {
      callback = next;
    }

    @Override
    public Phase phase() {
      return phase;
    }

    @Override
    public String reason() {
      return switch (phase) {
        case CLOSED -> "closed here; UDP does not confirm arrival";
        case FAILED -> "it gave way to a newer peer";
        default -> "";
      };
    }

    @Override
    public int largestMessage() {
      return largest;
    }

    @Override
    public void write(ByteBuffer data, Mark mark) throws IOException {
      int length = Math.min(largest, data.remaining());
      try {
        if (port.send(remote, data.slice(data.position(), length), options)) {
          data.position(data.position() + length);
          sent += length;
        }
      } catch (RefusedException e) {
        throw new IOException(Words.cause(e), e);
      }
    }

    /** The port's queue is short, and refuses what does not fit. */
    @Override
    public long backlog() {
      return 0;
    }

    @Override
    public Arrival read(ByteBuffer into) {
      Octets next = unread.poll();
      if (next == null) {
        return phase == Phase.CLOSED ? Arrival.END : Arrival.NOTHING;
      }
      into.put(next.buffer());
      received += next.length();
      return new Arrival.Data(Mark.END);
    }

    @Override
    public void close() {
      phase = phase == Phase.OPEN ? Phase.CLOSING : phase;
      finishClosing();
    }

    /** A command ends with its flow, so the flow lasts until its datagrams have left. */
    void finishClosing() {
      if (phase == Phase.CLOSING && port.isDrained()) {
        end(Phase.CLOSED);
      }
    }

    @Override
    public void abort() {
      end(Phase.FAILED);
    }

    private void end(Phase last) {
      if (!phase.hasEnded()) {
        phase = last;
        flows.remove(remote);
        closeIfUnused();
        callback.run();
      }
    }

    @Override
    public Duration linger() {
      return Duration.ZERO;
    }

    @Override
    public ChannelStatus status() {
      return new ChannelStatus(
          port.port(),
          remote.address().toString(),
          remote.port(),
          phase.hasEnded() ? "CLOSED" : "UDP",
          "UDP",
          note,
          Duration.ZERO,
          0,
          0,
          sent,
          received,
          0,
          0,
          0,
          dropped,
          "ip.addr == " + remote.address() + " and udp.port == " + port.port());
    }

    @Override
    public List<Fact> facts() {
      return new FactList()
          .under("UDP")
          .add("Local port", port.port())
          .add("Remote", remote)
          .size("Longest datagram", largest)
          .size("Sent", sent)
          .size("Received", received)
          .add("IP options received", ipOptions.length() == 0 ? "none" : ipOptions)
          .all();
    }
  }
}
