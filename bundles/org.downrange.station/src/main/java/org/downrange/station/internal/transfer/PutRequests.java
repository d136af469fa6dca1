package org.downrange.station.internal.transfer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.downrange.cfdp.pdu.FilestoreAction;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.station.FileOperation;
import org.downrange.station.SendOptions;
import org.downrange.station.internal.files.DiskSourceFile;
import org.downrange.station.internal.mib.CfdpSettings;
import org.downrange.station.internal.profile.FileNames;
import org.downrange.wire.Octets;
import org.jspecify.annotations.Nullable;

/** Puts an operator's options into the engine's terms. */
public final class PutRequests {
  private PutRequests() {}

  public static PutRequest of(
      long destination, PutRequest.@Nullable File file, SendOptions options) {
    List<Tlv> tlvs = new ArrayList<>();
    options.requests().forEach(each -> tlvs.add(request(each)));
    options.messages().forEach(text -> tlvs.add(new Tlv.MessageToUser(Octets.ofText(text))));
    options
        .faultHandlers()
        .forEach(
            (condition, action) ->
                tlvs.add(
                    new Tlv.FaultHandlerOverride(
                        CfdpSettings.condition(condition), CfdpSettings.handler(action))));
    if (options.priority() > 0) {
      tlvs.add(new Tlv.FlowLabel(Octets.of((byte) options.priority())));
    }
    int serviceClass = options.serviceClass();
    return new PutRequest(
        destination,
        file,
        serviceClass == 0 ? null : TransmissionMode.values()[serviceClass % 2],
        options.closure(),
        tlvs);
  }

  /** The peer is told the file's own name, and not where it lies. */
  static PutRequest.File file(
      DiskSourceFile.Identity source, String remoteName, SendOptions options, FileNames names) {
    return new PutRequest.File(
        new DiskSourceFile(source, options.unbounded() != null),
        names.source(String.valueOf(Path.of(source.path()).getFileName())),
        names.destination(remoteName),
        options.recordBoundaries(),
        options.unbounded());
  }

  public static Tlv.FilestoreRequest request(FileOperation operation) {
    return new Tlv.FilestoreRequest(
        FilestoreAction.valueOf(operation.action().name()), operation.first(), operation.second());
  }
}
