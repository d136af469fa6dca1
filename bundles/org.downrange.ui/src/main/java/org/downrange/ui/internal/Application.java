package org.downrange.ui.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.downrange.remote.StationAddress;
import org.downrange.station.Launch;
import org.downrange.station.Workspace;
import org.downrange.ui.Session;
import org.downrange.ui.internal.station.Attachment;
import org.downrange.ui.internal.station.QuitHandler;
import org.downrange.ui.internal.station.WindowState;
import org.downrange.wire.Words;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;

/** Opens the workspace and runs the workbench in it. */
public final class Application implements IApplication {
  private static final int CANNOT_START = 2;
  private static final String WORKSPACE = "--workspace";
  private static final String STATION = "--station";
  private static final String FINGERPRINT = "--fingerprint";

  @Override
  public Object start(IApplicationContext context) {
    String[] guarded = (String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS);
    Display.setAppName("Downrange");
    try {
      List<String> arguments = Launch.arguments(requireNonNull(guarded));
      if (option(arguments, STATION).isPresent()
          || !OpenRequests.handOver(folder(arguments), files(arguments))) {
        run(arguments);
      }
      return EXIT_OK;
    } catch (IOException | IllegalArgumentException e) {
      String message = "Downrange cannot start: " + Words.cause(e) + ".";
      System.err.println(message);
      Display.getDefault();
      MessageDialog.openError(null, "Downrange", message);
      System.setProperty(IApplicationContext.EXIT_DATA_PROPERTY, "");
      return CANNOT_START;
    } finally {
      Optional.ofNullable(Display.getCurrent()).ifPresent(Display::dispose);
    }
  }

  private static void run(List<String> arguments) throws IOException {
    Workspace workspace = Workspace.visit(folder(arguments));
    try (WindowState state = WindowState.claim(workspace.root());
        Session session = Session.open(workspace)) {
      Optional<String> other = option(arguments, STATION);
      if (other.isPresent()) {
        Attachment.get()
            .aimAt(
                StationAddress.fromEnvironment(
                    other.get(),
                    workspace.root(),
                    option(arguments, FINGERPRINT).orElse(""),
                    System.err::println));
      }

      Display display = PlatformUI.createDisplay();
      try (OpenRequests requests =
          new OpenRequests(workspace.root(), files(arguments), state.isFirst())) {
        requests.serve(display);
        PlatformUI.createAndRunWorkbench(display, new Advisor());
      }
      try {
        QuitHandler.finish();
      } catch (IOException e) {
        System.err.println("downrange: the station is left as it is: " + Words.cause(e));
      }
    }
  }

  private static List<Path> files(List<String> arguments) {
    return IntStream.range(0, arguments.size())
        .filter(
            i -> !arguments.get(i).startsWith("-") && (i == 0 || !takesValue(arguments.get(i - 1))))
        .mapToObj(i -> Path.of(arguments.get(i)).toAbsolutePath())
        .toList();
  }

  // Equinox and its test harness pass on options of their own, each with a single dash.
  private static boolean takesValue(String word) {
    return List.of(WORKSPACE, STATION, FINGERPRINT).contains(word) || word.matches("-\\w+");
  }

  private static Path folder(List<String> arguments) {
    return option(arguments, WORKSPACE).map(Path::of).orElseGet(Workspace::defaultLocation);
  }

  private static Optional<String> option(List<String> arguments, String name) {
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i).equals(name) && i + 1 < arguments.size()) {
        return Optional.of(arguments.get(i + 1));
      } else if (arguments.get(i).startsWith(name + "=")) {
        return Optional.of(arguments.get(i).substring(name.length() + 1));
      }
    }
    return Optional.empty();
  }

  @Override
  public void stop() {
    if (PlatformUI.isWorkbenchRunning()) {
      PlatformUI.getWorkbench().getDisplay().syncExec(PlatformUI.getWorkbench()::close);
    }
  }
}
