package org.downrange.station.internal.connection;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.downrange.link.Address;
import org.downrange.link.RealTimeDriver;
import org.downrange.model.mib.Service;
import org.downrange.station.connection.Use;
import org.downrange.station.internal.files.DiskSourceFile;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.wire.Words;

/** Makes the user for each use. */
public final class ConnectionUsers {
  private ConnectionUsers() {}

  /** Makes one user for each connection. */
  public interface Maker {
    ConnectionUser get() throws IOException;
  }

  /** Refuses at once what it can tell will not work. */
  public static Maker of(Use use, RealTimeDriver driver, ConnectionBook book) throws IOException {
    String purpose = words(use);
    if (use instanceof Use.SendFile send) {
      return () ->
          new SendReceiveUser(purpose, DataSink.NONE)
              .sending(DataSource.file(send.file()))
              .thenClosing(new QuietClose(Use.Exchange.USUAL_QUIET, false));
    } else if (use instanceof Use.SaveAs save) {
      FileSink.check(save.file());
      return () -> new SendReceiveUser(purpose, FileSink.named(save.file(), book.background()));
    } else if (use instanceof Use.SaveIn save) {
      Files.createDirectories(save.folder());
      return () -> new SendReceiveUser(purpose, FileSink.in(save.folder(), book.background()));
    } else if (use instanceof Use.Exchange both) {
      if (both.send() != null) {
        DiskSourceFile.Identity.of(both.send());
      }
      if (both.save() != null) {
        FileSink.check(both.save());
        if (both.send() != null
            && Files.exists(both.save())
            && Files.isSameFile(both.send(), both.save())) {
          throw new IllegalArgumentException(
              both.save() + " is the file to be sent, and the answer would replace it");
        }
      }
      return () -> exchanging(both, book);
    } else if (use instanceof Use.Echo) {
      return () -> new SendReceiveUser(purpose, DataSink.NONE).echoing();
    } else if (use instanceof Use.Telemetry) {
      return () -> new SendReceiveUser(purpose, DataSink.NONE).sending(DataSource.telemetry());
    } else if (use instanceof Use.Forward forward) {
      return () -> GatewayRelay.dialling(forward.server(), purpose, driver);
    }
    return () -> new SendReceiveUser(purpose, DataSink.NONE);
  }

  private static ConnectionUser exchanging(Use.Exchange use, ConnectionBook book)
      throws IOException {
    SendReceiveUser user =
        new SendReceiveUser(
            words(use),
            use.save() == null ? DataSink.NONE : FileSink.named(use.save(), book.background()));
    try {
      if (use.send() != null) {
        user.sending(DataSource.file(use.send()));
      }
    } catch (IOException e) {
      user.release(true);
      throw e;
    }
    if (use.script() != null) {
      user.running(new ScriptRun(use.script()), true);
    }
    return use.quiet() == null ? user : user.thenClosing(new QuietClose(use.quiet(), true));
  }

  private static String exchangeWords(Use.Exchange use) {
    String says =
        use.send() != null
            ? "Sends " + use.send().getFileName()
            : use.script() != null
                ? "Runs a script of " + Words.count(use.script().sdus().size(), "SDU")
                : "";
    if (use.save() == null) {
      return says.isEmpty() ? "Shows what arrives" : says;
    }
    return (says.isEmpty() ? "Saves as " : says + ", and saves as ") + use.save().getFileName();
  }

  static String words(Use use) {
    if (use instanceof Use.Exchange both) {
      return exchangeWords(both);
    } else if (use instanceof Use.SendFile send) {
      return "Sends " + send.file().getFileName();
    } else if (use instanceof Use.SaveAs save) {
      return "Saves as " + save.file().getFileName();
    } else if (use instanceof Use.SaveIn save) {
      return "Saves in " + save.folder().getFileName();
    } else if (use instanceof Use.Forward forward) {
      return "Forwards to " + Address.of(forward.server());
    } else if (use instanceof Use.Echo) {
      return "Echoes";
    } else if (use instanceof Use.Telemetry) {
      return "Sends made-up telemetry";
    }
    return use instanceof Use.Discard ? "Discards" : "Shows what arrives";
  }

  /** The use of a checked service. */
  static Use of(Service service, Path mibFile) throws IOException {
    return switch (service.getKind()) {
      case SHOW -> new Use.Show();
      case SAVE -> new Use.SaveIn(MibValues.folder(service.getFolder(), mibFile));
      case ECHO -> new Use.Echo();
      case DISCARD -> new Use.Discard();
      case TELEMETRY -> new Use.Telemetry();
      case FORWARD -> new Use.Forward(Address.parse(service.getTo()).resolve());
    };
  }
}
