package org.downrange.station.transport;

import java.util.List;
import java.util.random.RandomGenerator;
import org.downrange.link.Address;
import org.downrange.model.io.Problem;
import org.downrange.model.mib.TransportEndpoint;
import org.eclipse.emf.ecore.EClass;
import org.jspecify.annotations.Nullable;

/** Turns one kind of endpoint of the MIB into an engine and its wiring. */
public interface Protocol {
  /** As users know it. */
  String name();

  boolean serves(TransportEndpoint model);

  /** What is wrong between the endpoint's values, each of which is well formed. */
  List<Problem> problems(TransportEndpoint model);

  /** Throws an {@link IllegalArgumentException} if the endpoint has no way to such a host. */
  void checkHost(TransportEndpoint model, String host);

  List<Wiring> wiring(TransportEndpoint model);

  /** The peers that passes can be with. The others are always in contact. */
  default List<EndpointPeer> peers(TransportEndpoint model) {
    return List.of();
  }

  Endpoint create(TransportEndpoint model, RandomGenerator random);

  /** The built-in peer at the far end of a simulated wiring. It has one wiring, with one peer. */
  TransportEndpoint farEnd(TransportEndpoint model, Wiring wiring, Address near);

  /** Where an operator is likely to connect. */
  List<Destination> destinations(TransportEndpoint model);

  /** The type of what a connection can have in place of the MIB's settings, if there is any. */
  @Nullable EClass optionsType();

  /** Whether it delivers whole messages, as against a stream. */
  boolean keepsMessages();
}
