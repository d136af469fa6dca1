package org.downrange.station.internal.mib;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.downrange.link.Address;
import org.downrange.model.io.Metadata;
import org.downrange.model.io.Problem;
import org.downrange.wire.Words;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;

/** Rules between a MIB's values that hold in several of its parts. */
public final class MibRules {
  private MibRules() {}

  public static <T extends EObject> List<Problem> repeats(
      List<T> objects, EAttribute attribute, Function<T, Object> key) {
    Set<Object> seen = new HashSet<>();
    return objects.stream()
        .filter(each -> !seen.add(key.apply(each)))
        .map(each -> Problem.of(each, attribute, "\"" + each.eGet(attribute) + "\" is used twice"))
        .toList();
  }

  /** Whether a socket can send to the address in this attribute. */
  public static List<Problem> reach(EObject peer, EAttribute attribute, Address bind) {
    Address address = Address.parse((String) peer.eGet(attribute));
    return bind.isLoopback() && address.isNumeric() && !address.isLoopback()
        ? List.of(
            Problem.of(
                peer,
                attribute,
                address
                    + " cannot be reached from "
                    + bind
                    + ", which is loopback; bind to an address of this machine, or to 0.0.0.0"))
        : List.of();
  }

  /** As {@link #reach}, for an attribute that must name a port to send to. */
  public static List<Problem> reachPort(EObject peer, EAttribute attribute, Address bind) {
    List<Problem> problems = destination(peer, attribute);
    return problems.isEmpty() ? reach(peer, attribute, bind) : problems;
  }

  /** Whether the attribute names a port to send to. */
  public static List<Problem> destination(EObject part, EAttribute attribute) {
    if (!part.eIsSet(attribute)) {
      return List.of(Problem.of(part, attribute, "it is missing; write it as HOST:PORT"));
    }
    return Address.parse((String) part.eGet(attribute)).port() == 0
        ? List.of(Problem.of(part, attribute, "a peer cannot be on port 0"))
        : List.of();
  }

  /** What an engine's own check of its settings says, as a problem of this attribute. */
  public static List<Problem> refusal(EObject part, EStructuralFeature feature, Runnable check) {
    try {
      check.run();
      return List.of();
    } catch (IllegalArgumentException e) {
      return List.of(Problem.of(part, feature, Words.cause(e)));
    }
  }

  /** The options that are set, but mean something only at the other end of a connection. */
  public static List<Problem> misplaced(EObject options, boolean listens) {
    return options.eClass().getEAllAttributes().stream()
        .filter(each -> options.eIsSet(each) && !Metadata.suits(each, listens))
        .map(
            each ->
                Problem.of(
                    options,
                    each,
                    "it is only for the end that " + (listens ? "connects" : "listens")))
        .toList();
  }
}
