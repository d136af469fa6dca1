package org.downrange.station.internal.mib;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.downrange.link.Address;
import org.downrange.link.serial.SerialSettings;
import org.downrange.link.sle.SleSettings;
import org.downrange.model.mib.Frames;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.RafService;
import org.downrange.model.mib.RcfService;
import org.downrange.model.mib.SerialLink;
import org.downrange.model.mib.SleLink;
import org.downrange.model.mib.SleService;
import org.downrange.wire.Quantities;
import org.downrange.wire.Unsigned;
import org.jspecify.annotations.Nullable;

/** Reads the MIB's serial and SLE links, once they are checked. */
public final class RadioValues {
  private RadioValues() {}

  /** What {@code means} is, if it is either. It carries the frames of {@code link}. */
  static @Nullable Radio of(Link means, Link link) {
    return means instanceof SerialLink port
        ? new Radio.Serial(serial(port))
        : means instanceof SleLink services ? sle(services, link) : null;
  }

  static SerialSettings serial(SerialLink link) {
    return new SerialSettings(
        link.getDevice().strip(),
        link.getBaud(),
        SerialSettings.Parity.valueOf(link.getParity().getName()),
        link.getStopBits(),
        link.isRtsCts());
  }

  private static Radio.Sle sle(SleLink means, Link link) {
    RafService raf = means.getRaf();
    RcfService rcf = means.getRcf();
    String credentials = Objects.toString(means.getCredentials(), "");
    return new Radio.Sle(
        new SleSettings(
            means.getInitiator(),
            means.getResponder(),
            means.getVersion(),
            credentials.isEmpty()
                ? SleSettings.Authentication.NONE
                : SleSettings.Authentication.valueOf(means.getAuthentication().getName()),
            SleSettings.Hash.valueOf(means.getHash().getName()),
            Quantities.duration(means.getHeartbeat()),
            means.getDeadFactor(),
            Quantities.duration(means.getReturnTimeout()),
            raf != null
                ? new SleSettings.Return(instance(raf), null, raf.isAllFrames())
                : rcf != null
                    ? new SleSettings.Return(
                        instance(rcf), channel(rcf, link.getReceiveFrames()), false)
                    : null,
            means.getCltu() == null ? null : instance(means.getCltu())),
        credentials);
  }

  private static SleSettings.Instance instance(SleService service) {
    return new SleSettings.Instance(
        Address.parse(service.getAddress()), service.getPort(), service.getInstance());
  }

  private static SleSettings.Channel channel(RcfService rcf, Frames frames) {
    int version =
        switch (frames.getType()) {
          case TC, TM -> 0;
          case AOS -> 1;
          case USLP -> 12;
        };
    return new SleSettings.Channel(
        (int) Unsigned.parse(frames.getSpacecraftId()),
        version,
        rcf.isMasterChannel() || !frames.getOtherVirtualChannels().isEmpty()
            ? null
            : frames.getVirtualChannel());
  }

  /** All that decides which devices the station opens, and to whom it shows which credentials. */
  public static Set<List<String>> privileges(Mib mib) {
    Set<List<String>> all = new HashSet<>();
    mib.eAllContents()
        .forEachRemaining(
            part -> {
              if (part instanceof SerialLink serial) {
                all.add(List.of(String.valueOf(serial.getDevice())));
              } else if (part instanceof SleService service
                  && part.eContainer() instanceof SleLink sle
                  && sle.getCredentials() != null) {
                all.add(
                    Stream.of(
                            sle.getCredentials(),
                            sle.getInitiator(),
                            sle.getResponder(),
                            sle.getAuthentication(),
                            sle.getHash(),
                            service.getAddress())
                        .map(String::valueOf)
                        .toList());
              }
            });
    return all;
  }
}
