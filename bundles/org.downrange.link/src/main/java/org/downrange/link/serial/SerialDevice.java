package org.downrange.link.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;

/** One opening of a serial port. Its calls block: one thread may read while another writes. */
final class SerialDevice implements Closeable {
  private static final boolean WINDOWS = System.getProperty("os.name", "").startsWith("Windows");
  private static final int READ_MILLIS = 100;
  private static final String GONE = "the device has gone away";

  private final SerialPort port;

  SerialDevice(SerialSettings settings) throws IOException {
    SerialLibrary.load();
    if (!WINDOWS) {
      check(settings.device());
    }
    try {
      port = SerialPort.getCommPort(settings.device());
    } catch (SerialPortInvalidPortException e) {
      throw new IOException("there is no such device", e);
    }
    port.setComPortParameters(
        settings.baud(),
        8,
        settings.stopBits() == 1 ? SerialPort.ONE_STOP_BIT : SerialPort.TWO_STOP_BITS,
        switch (settings.parity()) {
          case NONE -> SerialPort.NO_PARITY;
          case ODD -> SerialPort.ODD_PARITY;
          case EVEN -> SerialPort.EVEN_PARITY;
        });
    port.setFlowControl(
        settings.rtsCts()
            ? SerialPort.FLOW_CONTROL_RTS_ENABLED | SerialPort.FLOW_CONTROL_CTS_ENABLED
            : SerialPort.FLOW_CONTROL_DISABLED);
    // A write returns when its octets have left, so that little waits where the driver cannot see.
    port.setComPortTimeouts(
        SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, READ_MILLIS, 0);
    if (!port.openPort()) {
      throw new IOException(refusal(port.getLastErrorCode(), settings));
    }
  }

  /** For a path that is missing, the library would open the device of the same name in /dev. */
  private static void check(String device) throws IOException {
    File file = new File(device);
    if (!file.exists()) {
      throw new IOException("there is no such device");
    }
    if (file.isFile() || file.isDirectory()) {
      throw new IOException(
          "it is a " + (file.isFile() ? "file" : "folder") + ", not a serial port");
    }
    if (!file.canRead() || !file.canWrite()) {
      throw new IOException(
          "permission denied; add this user to the device's group, which is often dialout");
    }
  }

  private static String refusal(int code, SerialSettings settings) {
    String busy = "another program or link is using it";
    String unsuited = "it is not a serial port, or cannot run at " + settings.line();
    String other = "the system refuses it with error " + code;
    if (WINDOWS) {
      return switch (code) {
        case 2, 3 -> "there is no such device";
        case 5, 32 -> busy;
        case 87 -> unsuited;
        default -> other;
      };
    }
    return switch (code) {
      case 6, 19 -> "there is no such device";
      // The library says 2 of a port that this process has open.
      case 2, 11, 16, 35 -> busy;
      case 5, 22, 25 -> unsuited;
      default -> other;
    };
  }

  /** Waits a moment for octets, and returns how many came, which may be none. */
  int read(byte[] into) throws IOException {
    int length = port.readBytes(into, into.length);
    // A terminal that has hung up reads as empty for ever.
    if (length < 0 || (length == 0 && port.bytesAvailable() < 0)) {
      throw new IOException(GONE);
    }
    return length;
  }

  /** Returns when the octets have left, or the device has gone. */
  void write(byte[] octets) {
    port.writeBytes(octets, octets.length);
  }

  @Override
  public void close() {
    // Closing would otherwise wait for a radio that holds CTS low.
    port.flushIOBuffers();
    port.closePort();
  }
}
