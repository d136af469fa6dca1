package org.downrange.station.service;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.model.io.Values;
import org.downrange.model.mib.FrameKind;
import org.downrange.model.mib.Frames;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.NetworkLink;
import org.downrange.model.mib.SleLink;
import org.downrange.model.mib.SpacePackets;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/**
 * The usual ways to reach a radio, by name. Each makes a link of the MIB, which can then be edited
 * further.
 */
public enum LinkStack {
  BARE("bare", "Bare PDUs", "UDP"),
  PACKETS("packets", "Space Packets", "UDP"),
  TC_TM("tc-tm", "TC frames up, TM frames down", "UDP"),
  TC_TM_COP1("tc-tm-cop1", "TC frames up with COP-1, TM frames down", "UDP"),
  TC_AOS("tc-aos", "TC frames up, AOS frames down", "UDP"),
  USLP("uslp", "USLP frames both ways", "UDP"),
  CLTU_CADU("cltu-cadu", "CLTUs up, TM frames with sync markers down", "TCP"),
  TM_ONLY("tm-only", "TM frames down and nothing up", "UDP"),
  KISS("kiss", "KISS", "TCP"),
  KISS_SERIAL("kiss-serial", "KISS", "a serial port"),
  SLE("sle", "CLTUs up, TM frames down", "SLE");

  private static final MibFactory MAKE = MibFactory.eINSTANCE;
  private static final MibPackage MODEL = MibPackage.eINSTANCE;

  private final String key;
  private final String layers;
  private final String means;

  /** What only the mission can say. */
  public enum Setting {
    SPACECRAFT_ID("Spacecraft ID", ""),
    UP_CHANNEL("Virtual channel up", "0"),
    DOWN_CHANNEL("Virtual channel down", "0"),
    FRAME_LENGTH("Frame length down", "1115"),
    SEND_APID("APID up", "2045"),
    RECEIVE_APID("APID down", "2045"),
    DEVICE("Device", "", "/dev/ttyUSB0"),
    BAUD("Baud rate", "115200"),
    INITIATOR("Initiator ID", "", "DESK"),
    RESPONDER("Responder ID", "", "STATION"),
    CREDENTIALS("Name of the credentials", "", "north"),
    RAF_ADDRESS("RAF address", "", "127.0.0.1:5100"),
    RAF_PORT("RAF responder port ID", "", "TM"),
    RAF_INSTANCE("RAF service instance", "", "sagr=1.spack=PASS.rsl-fg=1.raf=onlc1"),
    CLTU_ADDRESS("CLTU address", "", "127.0.0.1:5101"),
    CLTU_PORT("CLTU responder port ID", "", "TC"),
    CLTU_INSTANCE("CLTU service instance", "", "sagr=1.spack=PASS.fsl-fg=1.cltu=cltu1");

    private final String label;
    private final String usual;
    private final String example;

    Setting(String label, String usual) {
      this(label, usual, usual.isEmpty() ? "1" : usual);
    }

    Setting(String label, String usual, String example) {
      this.example = example;
      this.label = label;
      this.usual = usual;
    }

    public String label() {
      return label;
    }

    /** Empty if there is no usual value. */
    public String usual() {
      return usual;
    }

    /** A value that is well formed. */
    public String example() {
      return example;
    }

    /** Whether it says where the radio is, and not what the layers are. */
    public boolean isOfMeans() {
      return compareTo(DEVICE) >= 0;
    }

    /** Whether it may be left out. */
    public boolean isOptional() {
      return this == CREDENTIALS;
    }
  }

  /** Sets one attribute from the user's value for a setting. */
  public interface Filler {
    void fill(EObject part, EAttribute attribute, Setting setting);
  }

  LinkStack(String key, String layers, String means) {
    this.key = key;
    this.layers = layers;
    this.means = means;
  }

  /** Those that options can describe, and a simulation can run. The others need a MIB. */
  public static List<LinkStack> onSockets() {
    return Stream.of(values()).filter(each -> each.newLink() instanceof NetworkLink).toList();
  }

  /** The one that the command line calls so. */
  public static LinkStack named(String name) {
    return onSockets().stream()
        .filter(each -> each.key.equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "\""
                        + name
                        + "\" is not one of "
                        + onSockets().stream()
                            .map(each -> each.key)
                            .collect(Collectors.joining(", "))));
  }

  /** Its layers, in words. */
  public String layers() {
    return layers;
  }

  /** The same, with its usual means. */
  public String words() {
    return layers + (layers.contains(",") ? ", over " : " over ") + means;
  }

  public boolean sends() {
    return this != TM_ONLY;
  }

  /** The settings that it asks for, in order. */
  public Set<Setting> settings() {
    Set<Setting> asked = EnumSet.noneOf(Setting.class);
    putOn(newLink(), (part, attribute, setting) -> asked.add(setting));
    return asked;
  }

  /** A link by its usual means, with no layers yet. */
  public Link newLink() {
    return switch (this) {
      case KISS_SERIAL -> MAKE.createSerialLink();
      case SLE -> MAKE.createSleLink();
      default -> means.equals("TCP") ? MAKE.createTcpLink() : MAKE.createUdpLink();
    };
  }

  /** Its link with the usual values, to be rehearsed. Null for bare PDUs. */
  public @Nullable Link example() {
    if (!sends()) {
      throw new IllegalArgumentException(
          "a simulation sends a file up, and this stack only receives");
    }
    Link link = newLink();
    putOn(
        link,
        (part, attribute, setting) ->
            part.eSet(attribute, Values.parse(attribute, setting.example())));
    return this == BARE ? null : link;
  }

  /** Gives a link these layers, in place of those that it has. */
  public void putOn(Link link, Filler values) {
    link.setEncapsulationPackets(null);
    link.setLengthField(null);
    if (this == TM_ONLY) {
      link.setReceiveOnly(true);
    } else {
      link.unsetReceiveOnly();
    }
    boolean kiss = this == KISS || this == KISS_SERIAL;
    link.setKiss(kiss ? MAKE.createKiss() : null);
    link.eSet(
        link instanceof NetworkLink
            ? MODEL.getNetworkLink_SpacePackets()
            : MODEL.getUnboundLink_SpacePackets(),
        this == BARE || kiss ? null : packets(values));
    boolean framed = this != BARE && this != PACKETS && !kiss;
    link.setSendFrames(framed && this != TM_ONLY ? up(values) : null);
    link.setReceiveFrames(framed ? down(values) : null);
    if (this == KISS_SERIAL) {
      values.fill(link, MODEL.getSerialLink_Device(), Setting.DEVICE);
      values.fill(link, MODEL.getSerialLink_Baud(), Setting.BAUD);
    } else if (this == SLE) {
      services((SleLink) link, values);
    }
  }

  private static void services(SleLink link, Filler values) {
    values.fill(link, MODEL.getSleLink_Initiator(), Setting.INITIATOR);
    values.fill(link, MODEL.getSleLink_Responder(), Setting.RESPONDER);
    values.fill(link, MODEL.getSleLink_Credentials(), Setting.CREDENTIALS);
    link.setRaf(MAKE.createRafService());
    values.fill(link.getRaf(), MODEL.getSleService_Address(), Setting.RAF_ADDRESS);
    values.fill(link.getRaf(), MODEL.getSleService_Port(), Setting.RAF_PORT);
    values.fill(link.getRaf(), MODEL.getSleService_Instance(), Setting.RAF_INSTANCE);
    link.setCltu(MAKE.createCltuService());
    values.fill(link.getCltu(), MODEL.getSleService_Address(), Setting.CLTU_ADDRESS);
    values.fill(link.getCltu(), MODEL.getSleService_Port(), Setting.CLTU_PORT);
    values.fill(link.getCltu(), MODEL.getSleService_Instance(), Setting.CLTU_INSTANCE);
  }

  private SpacePackets packets(Filler values) {
    SpacePackets packets = MAKE.createSpacePackets();
    values.fill(
        packets,
        MODEL.getSpacePackets_SendApid(),
        this == TM_ONLY ? Setting.RECEIVE_APID : Setting.SEND_APID);
    values.fill(packets, MODEL.getSpacePackets_ReceiveApid(), Setting.RECEIVE_APID);
    return packets;
  }

  private Frames up(Filler values) {
    Frames frames =
        frames(this == USLP ? FrameKind.USLP : FrameKind.TC, Setting.UP_CHANNEL, values);
    if (this == TC_TM_COP1) {
      frames.setCop1(true);
    } else if (this == CLTU_CADU || this == SLE) {
      frames.setCltu(true);
    }
    return frames;
  }

  private Frames down(Filler values) {
    Frames frames =
        frames(
            this == USLP ? FrameKind.USLP : this == TC_AOS ? FrameKind.AOS : FrameKind.TM,
            Setting.DOWN_CHANNEL,
            values);
    values.fill(frames, MODEL.getFrames_Length(), Setting.FRAME_LENGTH);
    if (this == CLTU_CADU) {
      frames.setSyncMarker(true);
    }
    return frames;
  }

  private static Frames frames(FrameKind kind, Setting channel, Filler values) {
    Frames frames = MAKE.createFrames();
    frames.setType(kind);
    values.fill(frames, MODEL.getFrames_SpacecraftId(), Setting.SPACECRAFT_ID);
    values.fill(frames, MODEL.getFrames_VirtualChannel(), channel);
    return frames;
  }
}
