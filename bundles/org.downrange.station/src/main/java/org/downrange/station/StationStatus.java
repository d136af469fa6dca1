package org.downrange.station;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.link.Link;
import org.downrange.station.history.Endings;
import org.downrange.station.pass.Contact;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.jspecify.annotations.Nullable;

/**
 * The station, its links and its peers at one moment.
 *
 * @param links the CFDP links
 * @param distant the entities that can be reached only through waypoints
 * @param dropped PDUs that reached no transaction, by reason
 * @param contacts what the passes allow now, by {@link PassPeer#key}
 * @param reception what has been heard, and what was dropped
 * @param endpointLinks the endpoints' interfaces and cards, which have no remote entities
 */
public record StationStatus(
    long id,
    String name,
    Path filestore,
    List<LinkStatus> links,
    List<Long> distant,
    Map<String, Long> dropped,
    PassSchedule schedule,
    List<PassPeer> passPeers,
    Map<String, Contact> contacts,
    Endings endings,
    Reception reception,
    List<LinkStatus> endpointLinks) {
  /** With no endpoints. */
  public StationStatus(
      long id,
      String name,
      Path filestore,
      List<LinkStatus> links,
      List<Long> distant,
      Map<String, Long> dropped,
      PassSchedule schedule,
      List<PassPeer> passPeers,
      Map<String, Contact> contacts,
      Endings endings,
      Reception reception) {
    this(
        id, name, filestore, links, distant, dropped, schedule, passPeers, contacts, endings,
        reception, List.of());
  }

  /** With nothing heard and nothing dropped. */
  public StationStatus(
      long id,
      String name,
      Path filestore,
      List<LinkStatus> links,
      List<Long> distant,
      Map<String, Long> dropped,
      PassSchedule schedule,
      List<PassPeer> passPeers,
      Map<String, Contact> contacts,
      Endings endings) {
    this(
        id,
        name,
        filestore,
        links,
        distant,
        dropped,
        schedule,
        passPeers,
        contacts,
        endings,
        new Reception(Map.of(), List.of(), Map.of()));
  }

  /** What follows the name of a peer that is not real. */
  public static final String SIMULATED = " (simulated)";

  public Contact contact(String peer) {
    return contacts.getOrDefault(peer, Contact.ALWAYS);
  }

  /** The CFDP links, and then the endpoints'. No two have one name. */
  public List<LinkStatus> allLinks() {
    return Stream.concat(links.stream(), endpointLinks.stream()).toList();
  }

  public List<PeerStatus> peers() {
    return links.stream().flatMap(link -> link.peers().stream()).toList();
  }

  /**
   * What has come in.
   *
   * @param sinceHeard how long ago each peer's last PDU came; a peer that has sent none is left out
   * @param drops a sentence for each reason for which the entity has dropped PDUs
   * @param linkDrops the same for each link, by its name
   * @param sinceHeardByKey as {@code sinceHeard}, for peers of every protocol, by {@link
   *     PassPeer#key}
   */
  public record Reception(
      Map<Long, Duration> sinceHeard,
      List<String> drops,
      Map<String, List<String>> linkDrops,
      Map<String, Duration> sinceHeardByKey) {
    /** With no endpoints. */
    public Reception(
        Map<Long, Duration> sinceHeard, List<String> drops, Map<String, List<String>> linkDrops) {
      this(
          sinceHeard,
          drops,
          linkDrops,
          sinceHeard.entrySet().stream()
              .collect(
                  Collectors.toUnmodifiableMap(
                      each -> PassPeer.key(each.getKey()), Map.Entry::getValue)));
    }
  }

  /**
   * One link.
   *
   * @param emulated whether it damages traffic on purpose
   * @param ignored Space Packets of other APIDs, or malformed; at an endpoint, strangers' packets
   * @param problem what is wrong with it now
   * @param sendRate in bits a second, lately
   * @param traffic since it was opened
   * @param sinceHeard how long ago its last packet came, or null if none has
   */
  public record LinkStatus(
      String name,
      String carriage,
      String address,
      boolean emulated,
      long ignored,
      @Nullable String problem,
      double sendRate,
      double receiveRate,
      List<PeerStatus> peers,
      Link.Traffic traffic,
      @Nullable Duration sinceHeard) {
    /** With no traffic. */
    public LinkStatus(
        String name,
        String carriage,
        String address,
        boolean emulated,
        long ignored,
        @Nullable String problem,
        double sendRate,
        double receiveRate,
        List<PeerStatus> peers) {
      this(
          name,
          carriage,
          address,
          emulated,
          ignored,
          problem,
          sendRate,
          receiveRate,
          peers,
          new Link.Traffic(0, 0, 0, 0),
          null);
    }
  }

  /**
   * One remote entity.
   *
   * @param simulated whether it is a built-in spacecraft
   * @param serviceClass the class that it is sent to by default
   * @param connected false while a connection to it is down
   * @param inContact whether there are opportunities both to transmit and to receive, passes apart
   * @param ackTimer how long an answer may take
   */
  public record PeerStatus(
      long id,
      String name,
      String address,
      boolean simulated,
      int issue,
      int serviceClass,
      boolean connected,
      boolean inContact,
      Duration ackTimer,
      Duration inactivityLimit) {
    /** Its name, marked if it is not real. */
    public String label() {
      return simulated ? name + SIMULATED : name;
    }
  }
}
