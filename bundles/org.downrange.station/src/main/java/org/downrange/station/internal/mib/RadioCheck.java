package org.downrange.station.internal.mib;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.downrange.link.Address;
import org.downrange.link.sle.SleSettings;
import org.downrange.model.io.Problem;
import org.downrange.model.mib.FrameKind;
import org.downrange.model.mib.Frames;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.SerialLink;
import org.downrange.model.mib.SleAuthentication;
import org.downrange.model.mib.SleLink;
import org.downrange.model.mib.SleService;
import org.downrange.station.service.SleCredentials;
import org.downrange.wire.Quantities;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;

/** Finds what is wrong with the MIB's serial and SLE links. */
public final class RadioCheck {
  private static final MibPackage MODEL = MibPackage.eINSTANCE;

  private final List<Problem> problems = new ArrayList<>();

  private RadioCheck() {}

  public static List<Problem> problems(Mib mib) {
    RadioCheck check = new RadioCheck();
    List<SerialLink> ports = new ArrayList<>();
    List<SleService> services = new ArrayList<>();
    for (Link link : mib.getLinks()) {
      for (Link means : Stream.of(link, MibValues.receiver(link)).distinct().toList()) {
        if (means instanceof SerialLink serial) {
          check.serial(serial, link);
          ports.add(serial);
        } else if (means instanceof SleLink sle) {
          check.identity(sle);
          check.directions(sle, link);
          Stream.of(sle.getRaf(), sle.getRcf(), sle.getCltu())
              .filter(Objects::nonNull)
              .forEach(services::add);
        }
      }
    }
    services.forEach(check::service);
    check.problems.addAll(
        MibRules.repeats(ports, MODEL.getSerialLink_Device(), port -> port.getDevice().strip()));
    check.problems.addAll(
        MibRules.repeats(
            services,
            MODEL.getSleService_Instance(),
            service -> List.of(Address.parse(service.getAddress()), service.getInstance())));
    return check.problems;
  }

  private void serial(SerialLink port, Link link) {
    if (!port.getDevice().strip().matches("/\\P{Cntrl}+|(\\\\\\\\\\.\\\\)?(?i:COM)\\d+")) {
      problems.add(
          Problem.of(
              port,
              MODEL.getSerialLink_Device(),
              "it must be a whole path, such as /dev/ttyUSB0, or on Windows a port such as COM3"));
    }
    if (!LinkLayers.isLayered(link)) {
      problems.add(
          Problem.of(
              port,
              "a serial line has noise, after which nothing would tell where a PDU begins; add kiss, a lengthField or frames"));
    }
  }

  private void identity(SleLink sle) {
    // The sizes of AuthorityIdentifier in the services' ASN.1.
    refuse(
        sle,
        MODEL.getSleLink_Initiator(),
        () -> SleSettings.checkIdentifier(sle.getInitiator(), 3, 16));
    refuse(
        sle,
        MODEL.getSleLink_Responder(),
        () -> SleSettings.checkIdentifier(sle.getResponder(), 3, 16));
    if (sle.getCredentials() != null) {
      refuse(
          sle,
          MODEL.getSleLink_Credentials(),
          () -> SleCredentials.checkName(sle.getCredentials()));
    } else if (sle.isSetAuthentication() && sle.getAuthentication() != SleAuthentication.NONE) {
      problems.add(
          Problem.of(
              sle,
              MODEL.getSleLink_Authentication(),
              "it needs credentials, the name under which the passwords are stored"));
    }
    if (Quantities.duration(sle.getHeartbeat()).toNanosPart() != 0) {
      problems.add(Problem.of(sle, MODEL.getSleLink_Heartbeat(), "it must be whole seconds"));
    }
  }

  private void directions(SleLink sle, Link link) {
    boolean sends = sle.equals(link) && !link.isReceiveOnly();
    boolean receives = sle.equals(MibValues.receiver(link));
    SleService down = sle.getRaf() != null ? sle.getRaf() : sle.getRcf();
    Frames sent = link.getSendFrames();
    Frames received = link.getReceiveFrames();
    if (sle.getKiss() != null || sle.getLengthField() != null) {
      add(sle, "SLE delimits frames itself, so it has no kiss and no lengthField");
    }
    if (sle.getRaf() != null && sle.getRcf() != null) {
      add(sle.getRcf(), "an SLE link has either raf or rcf");
    }
    if (down == null && sle.getCltu() == null) {
      add(sle, "an SLE link needs raf or rcf to receive, cltu to send, or both");
    } else if (sends && sle.getCltu() == null) {
      add(sle, "it has no cltu to send by; add one, or set receiveOnly=\"true\"");
    } else if (!sends && sle.getCltu() != null) {
      add(sle.getCltu(), "cltu is for sending, and this link only receives");
    } else if (sends && (sent == null || !sent.isCltu())) {
      add(sent == null ? sle.getCltu() : sent, "forward CLTU needs sendFrames with cltu=\"true\"");
    }
    if (down == null) {
      if (receives && received != null) {
        add(received, "nothing delivers these frames; add raf or rcf, or receiveOver");
      }
    } else if (!receives) {
      add(down, "this link receives by its receiveOver, so it has no raf and no rcf");
    } else if (received == null || received.getType() == FrameKind.TC) {
      add(down, "RAF and RCF need receiveFrames of type tm, aos or uslp");
    } else if (received.isSyncMarker()
        || received.getMarkerPattern() != null
        || received.isCltu()) {
      add(received, "an SLE provider delivers frames with no sync marker, and not in CLTUs");
    }
  }

  private void service(SleService service) {
    problems.addAll(MibRules.destination(service, MODEL.getSleService_Address()));
    refuse(
        service,
        MODEL.getSleService_Port(),
        () -> SleSettings.checkIdentifier(service.getPort(), 1, 128));
    refuse(
        service,
        MODEL.getSleService_Instance(),
        () ->
            SleSettings.checkInstance(
                service.getInstance(), service.eContainmentFeature().getName()));
  }

  private void refuse(EObject part, EAttribute attribute, Runnable check) {
    problems.addAll(MibRules.refusal(part, attribute, check));
  }

  private void add(EObject part, String reason) {
    problems.add(Problem.of(part, reason));
  }
}
