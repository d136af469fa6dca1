package org.downrange.cli.transport;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.downrange.cli.options.EmulationOptions;
import org.downrange.cli.options.MibOption;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.station.MibCheck;
import org.downrange.station.MibFile;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The options that say which transport endpoint to run. They become part of a MIB, and are checked
 * as one.
 */
abstract class EndpointOptions<T extends TransportEndpoint> {
  static final MibPackage MODEL = MibPackage.eINSTANCE;
  static final MibFactory MAKE = MibFactory.eINSTANCE;

  @Option(
      names = "--mib",
      paramLabel = "FILE",
      order = 20,
      description = "Take the endpoint from this MIB.")
  @Nullable Path mibFile;

  @Option(
      names = "--endpoint",
      paramLabel = "NAME",
      order = 21,
      description = "Which of the MIB's. Default: the first of this protocol.")
  @Nullable String name;

  @Option(
      names = "--bind",
      paramLabel = "HOST:PORT",
      order = 23,
      description = "The local UDP address. Default: any free port on loopback.")
  @Nullable String bind;

  @Option(
      names = "--via",
      paramLabel = "HOST:PORT",
      order = 24,
      description = "The peer's UDP address.")
  @Nullable String via;

  @Mixin EmulationOptions emulation = new EmulationOptions();
  final MibOption values = new MibOption();

  abstract Class<T> type();

  /** The endpoint of a command that has no MIB. */
  abstract T create();

  /** Puts the options that override the MIB into the endpoint. */
  abstract void override(T endpoint);

  /** Where relative folders start. */
  final Path base() {
    return requireNonNullElse(mibFile, Path.of("station.mib"));
  }

  /** The endpoint, with whatever the command adds to it, checked. */
  final T endpoint(Consumer<T> additions) throws IOException {
    T endpoint = mibFile == null ? create() : load(mibFile);
    override(endpoint);
    additions.accept(endpoint);
    values.check(MibCheck.problems(endpoint), base());

    return endpoint;
  }

  /** A connection's options, checked. */
  final EObject checked(EObject options) {
    values.check(MibCheck.valueProblems(options), base());
    return options;
  }

  private T load(Path file) throws IOException {
    if (bind != null || via != null) {
      throw new IllegalArgumentException("--mib cannot go with --bind or --via");
    }
    return chosen(MibFile.load(file), file.toString());
  }

  /** The endpoint of a MIB that the options name. */
  final T chosen(Mib mib, String whose) {
    return mib.getEndpoints().stream()
        .filter(type()::isInstance)
        .map(type()::cast)
        .filter(each -> name == null || name.equals(each.getName()))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    whose
                        + " has no endpoint "
                        + (name == null ? "of this protocol" : "named \"" + name + "\"")));
  }
}
