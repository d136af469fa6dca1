package org.downrange.cfdp.pdu;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.downrange.cfdp.pdu.Tlv.EntityId;
import org.downrange.cfdp.pdu.Tlv.FaultHandlerOverride;
import org.downrange.cfdp.pdu.Tlv.FilestoreRequest;
import org.downrange.cfdp.pdu.Tlv.FilestoreResponse;
import org.downrange.cfdp.pdu.Tlv.FlowLabel;
import org.downrange.cfdp.pdu.Tlv.MessageToUser;
import org.downrange.cfdp.pdu.Tlv.Unknown;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Unsigned;
import org.downrange.wire.WireReader;
import org.jspecify.annotations.Nullable;

/** Reads and writes the TLV parameters of 5.4. */
final class TlvCodec {
  private TlvCodec() {}

  static List<Tlv> readAll(WireReader in) throws MalformedPacketException {
    List<Tlv> tlvs = new ArrayList<>();
    while (in.remaining() > 0) {
      int type = (int) in.unsigned(Fields.TLV_TYPE, 1);
      tlvs.add(readValue(type, in.part(Fields.TLV_VALUE, Lv.readLength(in))));
    }
    return List.copyOf(tlvs);
  }

  static Tlv readValue(int type, WireReader in) throws MalformedPacketException {
    return switch (type) {
      case 0 -> request(in);
      case 1 -> response(in);
      case 2 -> new MessageToUser(in.octets(Fields.MESSAGE_TO_USER, in.remaining()));
      case 4 -> override(in);
      case 5 -> new FlowLabel(in.octets(Fields.FLOW_LABEL, in.remaining()));
      case 6 -> entityId(in);
      default -> unknown(type, in);
    };
  }

  private static Tlv request(WireReader in) throws MalformedPacketException {
    FilestoreAction action = action(in);
    return action == null ? unknown(0, in) : names(action, in);
  }

  private static Tlv response(WireReader in) throws MalformedPacketException {
    FilestoreAction action = action(in);
    if (action == null) {
      return unknown(1, in);
    }
    int status = in.bits(Fields.STATUS_CODE, 0, 4);
    FilestoreRequest request = names(action, in);
    // Some peers put an empty second name where none belongs, so the message is the last LV.
    String message = "";
    while (in.remaining() > 0) {
      message = Lv.readText(in, Fields.FILESTORE_MESSAGE);
    }
    return new FilestoreResponse(request, status, message);
  }

  private static FilestoreRequest names(FilestoreAction action, WireReader in)
      throws MalformedPacketException {
    in.endBits();
    int start = in.position() + (action.hasSecondName() ? 2 : 1);
    String first = Lv.readText(in, Fields.FIRST_NAME);
    String second = action.hasSecondName() ? Lv.readText(in, Fields.SECOND_NAME) : "";
    return new FilestoreRequest(
        action, first, second, Lv.charset(first + second, in.position() - start));
  }

  private static @Nullable FilestoreAction action(WireReader in) throws MalformedPacketException {
    int code = in.bits(Fields.ACTION, 4, 4);
    return code < FilestoreAction.values().length ? FilestoreAction.values()[code] : null;
  }

  private static Unknown unknown(int type, WireReader in) throws MalformedPacketException {
    return new Unknown(type, in.octets(Fields.TLV_VALUE, in.remaining()));
  }

  private static Tlv override(WireReader in) throws MalformedPacketException {
    Condition condition = Condition.of(in.bits(Fields.CONDITION, 4, 4));
    int handler = in.bits(Fields.HANDLER, 0, 4);
    return handler >= 1 && handler <= FaultHandler.values().length
        ? new FaultHandlerOverride(condition, FaultHandler.values()[handler - 1])
        : unknown(4, in);
  }

  private static EntityId entityId(WireReader in) throws MalformedPacketException {
    int length = in.remaining();
    if (length < 1 || length > 8) {
      throw new MalformedPacketException("an entity ID has 1 to 8 octets, not " + length);
    }
    return new EntityId(in.unsigned(Fields.ENTITY, length), length);
  }

  static void write(ByteBuffer out, Tlv tlv, boolean emptySecondName) {
    out.put((byte) tlv.type());
    Lv.write(
        out, "a message, label or filestore request", () -> writeValue(out, tlv, emptySecondName));
  }

  static void writeValue(ByteBuffer out, Tlv tlv, boolean emptySecondName) {
    if (tlv instanceof FilestoreRequest request) {
      names(out, request, 0, emptySecondName);
    } else if (tlv instanceof FilestoreResponse response) {
      names(out, response.request(), response.status(), emptySecondName);
      Lv.writeText(out, response.message());
    } else if (tlv instanceof MessageToUser message) {
      out.put(message.value().buffer());
    } else if (tlv instanceof FaultHandlerOverride override) {
      out.put((byte) (override.condition().code() << 4 | override.handler().code()));
    } else if (tlv instanceof FlowLabel label) {
      out.put(label.value().buffer());
    } else if (tlv instanceof EntityId entity) {
      Unsigned.put(out, entity.id(), entity.length());
    } else if (tlv instanceof Unknown unknown) {
      out.put(unknown.value().buffer());
    }
  }

  private static void names(
      ByteBuffer out, FilestoreRequest request, int status, boolean emptySecondName) {
    out.put((byte) (request.action().ordinal() << 4 | status));
    Lv.writeText(out, request.firstName(), request.charset());
    if (request.action().hasSecondName() || emptySecondName) {
      Lv.writeText(out, request.secondName(), request.charset());
    }
  }
}
