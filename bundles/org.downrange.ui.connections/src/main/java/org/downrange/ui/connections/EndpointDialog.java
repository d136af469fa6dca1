package org.downrange.ui.connections;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.downrange.station.connection.EndpointStatus;
import org.downrange.station.service.ConnectionService;
import org.downrange.ui.Icon;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Views;
import org.downrange.wire.Words;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.dialogs.TitleAreaDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;

/**
 * What opening and listening share: the endpoint, its protocol's options, and a refusal in place.
 */
abstract class EndpointDialog extends TitleAreaDialog {
  static final String NO_ENDPOINT =
      "The MIB has no transport endpoint.\n\nOpen station.mib in the Conformance perspective, add an SCPS-TP or a CAT_TP endpoint, and apply it.";

  final List<EndpointStatus> endpoints;
  private final String title;
  private final String verb;
  private Supplier<Request> request =
      () -> {
        throw new IllegalStateException("the dialog is not open");
      };

  /** What the operator asked for. It returns the number of the new row. */
  interface Request {
    long make(ConnectionService connections) throws IOException;
  }

  /** The fields of one dialog. */
  interface Form {
    /** Hears which endpoint is chosen. */
    default void choose(EndpointStatus endpoint) {}

    /** Reads the fields, or throws an {@link IllegalArgumentException}. */
    Request request(EndpointStatus endpoint, Map<String, String> options);
  }

  EndpointDialog(List<EndpointStatus> endpoints, String title, String verb) {
    super(Views.window().getShell());
    this.endpoints = endpoints;
    this.title = title;
    this.verb = verb;
    setHelpAvailable(false);
    setTitleImage(Icon.DOWNRANGE.image());
  }

  static void open(Function<List<EndpointStatus>, EndpointDialog> dialog) {
    List<EndpointStatus> endpoints =
        Session.get()
            .services()
            .map(station -> station.connections().endpoints())
            .orElse(List.of());
    if (endpoints.isEmpty()) {
      MessageDialog.openInformation(
          Views.window().getShell(),
          "Connections",
          Texts.literal(
              Session.get().services().isPresent() ? NO_ENDPOINT : Session.get().problem()));
    } else {
      dialog.apply(endpoints).open();
    }
  }

  /** Whether it is the end that listens. */
  abstract boolean listens();

  /** Adds its fields to a grid of two columns. */
  abstract Form createForm(Composite grid);

  @Override
  protected final Control createDialogArea(Composite parent) {
    getShell().setText(title);
    setTitle(title);
    Composite area = (Composite) super.createDialogArea(parent);
    Composite grid = new Composite(area, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(grid);
    GridLayoutFactory.swtDefaults().numColumns(2).margins(12, 12).spacing(10, 8).applyTo(grid);
    Combo endpoint =
        Texts.choice(grid, "&Endpoint:", endpoints.stream().map(EndpointStatus::label).toList());
    Form form = createForm(grid);
    OptionFields options = new OptionFields(grid, listens());
    Runnable choose =
        () -> {
          EndpointStatus chosen = endpoints.get(endpoint.getSelectionIndex());
          form.choose(chosen);
          options.show(chosen.optionsType());
        };
    endpoint.addListener(SWT.Selection, event -> choose.run());
    choose.run();
    request =
        () ->
            form.request(
                endpoints.get(endpoint.getSelectionIndex()),
                ConnectionService.written(options.read()));
    return area;
  }

  @Override
  protected final void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.OK_ID, verb, true);
    createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, false);
  }

  @Override
  protected final Point getInitialSize() {
    return getShell().computeSize(convertWidthInCharsToPixels(104), SWT.DEFAULT);
  }

  @Override
  protected final boolean isResizable() {
    return true;
  }

  @Override
  protected final void okPressed() {
    Request asked;
    try {
      asked = request.get();
    } catch (IllegalArgumentException e) {
      setErrorMessage(Words.cause(e));
      return;
    }
    AtomicLong number = new AtomicLong();
    Optional<String> failure =
        Busy.attempt(() -> number.set(asked.make(Session.get().requireServices().connections())));
    setErrorMessage(failure.orElse(null));
    if (failure.isEmpty()) {
      super.okPressed();
      ConnectionsView.reveal(number.get());
    }
  }

  static int port(Text field) {
    String text = field.getText().strip();
    if (!text.matches("\\d{1,5}")) {
      throw new IllegalArgumentException("Port: write a number from 1 to 65535");
    }
    return Integer.parseInt(text);
  }
}
