package org.downrange.station;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.downrange.model.mib.Filestore;
import org.downrange.model.mib.HandOn;
import org.downrange.model.mib.LocalEntity;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.model.mib.Service;
import org.downrange.model.mib.ServiceKind;
import org.downrange.model.mib.SimulatedLink;
import org.downrange.model.mib.WatchedFolder;
import org.downrange.station.internal.mib.RadioValues;
import org.downrange.station.service.Caller;
import org.downrange.station.service.ConflictException;
import org.downrange.station.service.MibService;

/** The MIB of a station in this process. */
record LocalMib(RunningStation station, Caller caller) implements MibService {
  @Override
  public Document read() throws IOException {
    return station.mibIsStored ? document(MibFile.FORMAT.read(station.mibFile)) : running();
  }

  @Override
  public Document running() {
    return document(station.mib());
  }

  private static Document document(Mib mib) {
    String text = MibFile.FORMAT.toText(mib);
    return new Document(text, UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString());
  }

  @Override
  public long edition() {
    return station.edition.get();
  }

  @Override
  public Document replace(String text, String revision) throws IOException {
    Mib next = new Document(text, revision).parse();
    MibCheck.require(next, "the MIB");
    synchronized (station) {
      Document before = read();
      if (!before.revision().equals(revision)) {
        throw new ConflictException(
            "somebody else has changed the MIB since you read it; nothing is changed");
      }
      if (!folders(before.parse()).equals(folders(next))) {
        caller.requireOwner(
            "change filestores or who has them, watched folders, how files are handed on or where a service saves");
      }
      if (!RadioValues.privileges(before.parse()).containsAll(RadioValues.privileges(next))) {
        caller.requireOwner(
            "name a serial device or SLE credentials, or change whom credentials are shown to");
      }
      Mib ran = station.mib();
      boolean differs = station.apply(next);
      try {
        if (station.mibIsStored) {
          MibFile.save(next, station.mibFile);
        }
      } catch (IOException e) {
        station.apply(ran);
        throw e;
      }
      recordIf(differs);
      return read();
    }
  }

  /** All that decides which of the machine's files the station reads or writes. */
  private static List<List<String>> folders(Mib mib) {
    List<List<String>> all = new ArrayList<>();
    mib.eAllContents()
        .forEachRemaining(
            part -> {
              String kind = part.eClass().getName();
              if (part instanceof Filestore filestore) {
                all.add(
                    List.of(
                        kind,
                        String.valueOf(filestore.getName()),
                        String.valueOf(filestore.getRoot())));
              } else if (part instanceof LocalEntity entity) {
                all.add(List.of(kind, Objects.toString(entity.getFilestore(), "")));
              } else if (part instanceof SimulatedLink link) {
                all.add(List.of(kind, Objects.toString(link.getFilestore(), "")));
              } else if (part instanceof HandOn) {
                all.add(
                    Stream.concat(
                            Stream.of(kind),
                            part.eClass().getEAllAttributes().stream()
                                .map(each -> part.eIsSet(each) + " " + part.eGet(each)))
                        .toList());
              } else if (part instanceof WatchedFolder
                  && part.eContainer() instanceof RemoteEntity peer) {
                all.add(
                    Stream.concat(
                            Stream.of(kind, peer.getId()),
                            part.eClass().getEAllAttributes().stream()
                                .map(each -> String.valueOf(part.eGet(each))))
                        .toList());
              } else {
                part.eClass().getEAllAttributes().stream()
                    .filter(each -> each.getEType().getName().equals("Folder"))
                    .filter(
                        each ->
                            part.eIsSet(each)
                                || (part instanceof Service service
                                    && service.getKind() == ServiceKind.SAVE))
                    .forEach(
                        each ->
                            all.add(
                                List.of(
                                    kind, each.getName(), Objects.toString(part.eGet(each), ""))));
              }
            });
    return all;
  }

  @Override
  public void reload() throws IOException {
    if (!station.mibIsStored) {
      throw new IllegalArgumentException(
          "this station's MIB was made of its command's options, so it has no file to reload");
    }
    synchronized (station) {
      apply(MibFile.load(station.mibFile));
    }
  }

  /** Runs the MIB, and leaves its file alone. */
  void apply(Mib mib) throws IOException {
    recordIf(station.apply(mib));
  }

  private void recordIf(boolean differs) {
    if (differs) {
      station.record(caller, "Change the MIB", station.mibFile.toString());
    }
  }
}
