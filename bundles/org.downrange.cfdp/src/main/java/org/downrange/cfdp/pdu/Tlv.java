package org.downrange.cfdp.pdu;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import org.downrange.wire.Octets;

/** The TLV parameters of 5.4. */
public sealed interface Tlv {
  /** The value of the Type field. */
  int type();

  /**
   * Table 5-15. The second name is empty where the action has none.
   *
   * @param charset that of the names, so that a response has them as they came
   */
  record FilestoreRequest(
      FilestoreAction action, String firstName, String secondName, Charset charset) implements Tlv {
    /** With names in UTF-8. */
    public FilestoreRequest(FilestoreAction action, String firstName, String secondName) {
      this(action, firstName, secondName, UTF_8);
    }

    @Override
    public int type() {
      return 0;
    }
  }

  /** Table 5-17, with a status code from table 5-18. */
  record FilestoreResponse(FilestoreRequest request, int status, String message) implements Tlv {
    public static final int SUCCESSFUL = 0;
    public static final int NOT_PERFORMED = 15;

    /** A response that drops its message if the TLV has no room for it. */
    public static FilestoreResponse fitted(FilestoreRequest request, int status, String message) {
      return new FilestoreResponse(
          request, status, Octets.ofText(message).length() <= room(request) ? message : "");
    }

    /** The octets left for a message, after the action, the names and three lengths. */
    public static int room(FilestoreRequest request) {
      return Lv.MAX_LENGTH
          - 4
          - (request.firstName() + request.secondName()).getBytes(request.charset()).length;
    }

    @Override
    public int type() {
      return 1;
    }
  }

  /** 5.4.3. */
  record MessageToUser(Octets value) implements Tlv {
    @Override
    public int type() {
      return 2;
    }
  }

  /** Table 5-19. */
  record FaultHandlerOverride(Condition condition, FaultHandler handler) implements Tlv {
    @Override
    public int type() {
      return 4;
    }
  }

  /** 5.4.5. */
  record FlowLabel(Octets value) implements Tlv {
    @Override
    public int type() {
      return 5;
    }
  }

  /** 5.4.6. */
  record EntityId(long id, int length) implements Tlv {
    @Override
    public int type() {
      return 6;
    }
  }

  /** A type, an action or a handler code that the standard reserves. It is not acted on. */
  record Unknown(int type, Octets value) implements Tlv {
    public boolean isFilestoreRequest() {
      return type == 0;
    }

    /** The response that says of this filestore request that it was not performed. */
    public Unknown notPerformed() {
      ByteBuffer response = ByteBuffer.allocate(value.length() + 1).put(value.buffer());
      response.put(0, (byte) (response.get(0) | FilestoreResponse.NOT_PERFORMED));
      return new Unknown(
          1, Octets.copyOf(response.clear().limit(Math.min(response.capacity(), Lv.MAX_LENGTH))));
    }
  }
}
