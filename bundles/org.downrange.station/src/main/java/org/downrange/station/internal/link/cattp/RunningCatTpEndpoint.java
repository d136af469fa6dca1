package org.downrange.station.internal.link.cattp;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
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
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.station.Fact;
import org.downrange.station.internal.events.FactList;
import org.downrange.station.transport.Channel;
import org.downrange.station.transport.Endpoint;
import org.downrange.wire.Engine;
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
    try {
      return channel(entity.open(new ActiveOpen(peer, port)));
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
    try {
      Listener listener = entity.listen(PassiveOpen.many(port));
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
}
