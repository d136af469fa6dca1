package org.downrange.station.internal.link.cattp;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.downrange.cattp.CatTpEntity;
import org.downrange.cattp.Connection;
import org.downrange.cattp.Listener;
import org.downrange.cattp.service.ActiveOpen;
import org.downrange.cattp.service.ConnectionState;
import org.downrange.cattp.service.PassiveOpen;
import org.downrange.cattp.service.RefusedRequestException;
import org.downrange.link.Address;
import org.downrange.model.mib.CatTpEndpoint;
import org.downrange.model.mib.CatTpOptions;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.station.Fact;
import org.downrange.station.internal.events.FactList;
import org.downrange.station.transport.Channel;
import org.downrange.station.transport.Endpoint;
import org.downrange.wire.Engine;
import org.downrange.wire.Unsigned;
import org.downrange.wire.Words;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** A running CAT_TP entity. A peer is named as in the MIB, or by its UDP address. */
final class RunningCatTpEndpoint implements Endpoint {
  private final CatTpEntity entity;
  private final Map<Long, String> names = new HashMap<>();
  private @Nullable Peers peers;

  RunningCatTpEndpoint(CatTpEntity entity) {
    this.entity = entity;
  }

  @Override
  public Engine engine() {
    return entity;
  }

  @Override
  public void configure(TransportEndpoint endpoint, Peers next) {
    CatTpEndpoint model = (CatTpEndpoint) endpoint;
    entity.configure(CatTpProtocol.settings(model));
    peers = next;
    names.clear();
    model.getPeers().forEach(peer -> names.put(CatTpProtocol.number(peer), peer.getName()));
  }

  @Override
  public Channel connect(String host, int port, @Nullable EObject options) {
    long named = peerAt(host);
    long peer = named == NO_PEER ? unnamed(host) : named;
    int own = options instanceof CatTpOptions given ? port(given.getLocalPort()) : 0;
    try {
      return channel(entity.open(new ActiveOpen(peer, port, own, null)));
    } catch (RefusedRequestException e) {
      throw new IllegalArgumentException(Words.cause(e), e);
    }
  }

  @Override
  public long peerAt(String host) {
    return names.entrySet().stream()
        .filter(each -> each.getValue().equals(host))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(NO_PEER);
  }

  @Override
  public void setOutOfContact(Set<String> hosts) {
    entity.setOutOfContact(hosts.stream().map(this::peerAt).collect(Collectors.toSet()));
  }

  @Override
  public long resentOctets() {
    return entity.retransmittedOctets();
  }

  private static int port(@Nullable String text) {
    return text == null ? 0 : (int) Unsigned.parse(text);
  }

  private long unnamed(String host) {
    if (!host.contains(":")) {
      throw new IllegalArgumentException(
          "\"" + host + "\" is neither a peer's name nor a UDP address such as 127.0.0.1:9000");
    }
    return requireNonNull(peers).number(Address.parse(host));
  }

  private Channel channel(Connection connection) {
    String address =
        requireNonNull(peers).address(connection.peer()).map(Address::toString).orElse("");
    return new CatTpChannel(connection, names.getOrDefault(connection.peer(), address), address);
  }

  @Override
  public Runnable listen(int port, @Nullable EObject options, Consumer<Channel> accepted) {
    int client = options instanceof CatTpOptions given ? port(given.getClientPort()) : 0;
    try {
      Listener listener = entity.listen(new PassiveOpen(port, client, false, null));
      listener.onChange(
          () -> {
            for (Connection next = listener.accept();
                next != null && listener.state() == ConnectionState.LISTEN;
                next = listener.accept()) {
              accepted.accept(channel(next));
            }
          });
      return listener::close;
    } catch (RefusedRequestException e) {
      throw new IllegalArgumentException(Words.cause(e), e);
    }
  }

  @Override
  public boolean isUsing(long peer) {
    return entity.usesPeer(peer);
  }

  @Override
  public List<Fact> facts() {
    FactList facts = new FactList().under("CAT_TP");
    entity.counters().forEach(facts::add);
    return facts.all();
  }

  @Override
  public Map<String, Long> drops() {
    Map<String, Long> counters = entity.counters();
    Map<String, Long> drops = new LinkedHashMap<>();
    drops.put(BAD_CHECKSUM, requireNonNull(counters.get("Wrong checksums")));
    drops.put("with no valid CAT_TP header", requireNonNull(counters.get("Invalid PDUs")));
    drops.put("above our maximum PDU size", requireNonNull(counters.get("Oversized PDUs")));
    drops.put("from strangers", requireNonNull(counters.get("PDUs from strangers")));
    return drops;
  }
}
