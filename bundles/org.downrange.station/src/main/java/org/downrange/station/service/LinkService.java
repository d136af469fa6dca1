package org.downrange.station.service;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.downrange.station.PeerProfile;
import org.downrange.station.StationStatus;
import org.downrange.station.history.Throughput;
import org.downrange.station.rehearsal.Conditions;
import org.downrange.station.rehearsal.EmulationControl;
import org.downrange.station.rehearsal.LinkPreset;
import org.downrange.station.rehearsal.PacketKind;
import org.jspecify.annotations.Nullable;

/** The station's links and peers. */
public interface LinkService {
  /**
   * What sets one peer apart.
   *
   * @param folder where it keeps a file whose name has no folder; empty for its root
   */
  record Traits(@Nullable PeerProfile profile, String folder) {
    public static final Traits NONE = new Traits(null, "");
  }

  /**
   * An emulated link at one moment.
   *
   * @param rules what is still to be dropped, in words
   */
  record Emulated(String name, Conditions conditions, boolean out, List<String> rules) {}

  StationStatus status();

  /** By entity ID. */
  Map<Long, Traits> traits();

  default Optional<PeerProfile> profile(long peer) {
    return Optional.ofNullable(traits().getOrDefault(peer, Traits.NONE).profile());
  }

  default String remoteFolder(long peer) {
    return traits().getOrDefault(peer, Traits.NONE).folder();
  }

  /** A link's traffic in the last half hour, oldest first. */
  List<Throughput> throughput(String link);

  /** A link's layers with their counts, and its COP-1. */
  LinkDetails layers(String link) throws IOException;

  /**
   * Gives a link's COP-1 a directive, and returns how the link then stands.
   *
   * @param number from 0 to 255, for a directive that takes one
   */
  LinkDetails directCop1(String link, Cop1Directive directive, @Nullable Integer number)
      throws IOException;

  List<Emulated> emulated();

  /** Each emulated link, to be steered as a relay is. */
  default List<EmulationControl> controls() {
    return emulated().stream().<EmulationControl>map(each -> new LinkControl(this, each)).toList();
  }

  /** Changes an emulated link's conditions in the MIB. This and the others return its new state. */
  Emulated change(String link, Conditions conditions) throws IOException;

  /** The same, and fits the light time of the link's peers to the delay. */
  Emulated usePreset(String link, LinkPreset preset) throws IOException;

  Emulated setOutage(String link, boolean begins) throws IOException;

  /** Has it drop the next so many packets of a kind. */
  Emulated drop(String link, PacketKind kind, int count) throws IOException;

  Emulated clearRules(String link) throws IOException;
}
