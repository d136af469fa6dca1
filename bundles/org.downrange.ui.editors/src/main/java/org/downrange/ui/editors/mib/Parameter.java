package org.downrange.ui.editors.mib;

import java.util.List;
import java.util.Objects;
import org.downrange.model.io.Metadata;
import org.downrange.model.io.Values;
import org.downrange.station.PeerProfile;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EEnumLiteral;
import org.eclipse.emf.ecore.EObject;

/** One attribute of one part of the MIB, and what the model says of it. */
record Parameter(EObject owner, EAttribute attribute) {
  static List<Parameter> of(EObject owner) {
    return owner.eClass().getEAllAttributes().stream()
        .filter(attribute -> attribute.isChangeable() && !attribute.isTransient())
        .map(attribute -> new Parameter(owner, attribute))
        .toList();
  }

  String label() {
    return Metadata.label(attribute);
  }

  String detail(String key) {
    return Metadata.detail(attribute, key).orElse("");
  }

  /** The value that is written, or the model's default. */
  String value() {
    return Values.format(owner, attribute);
  }

  boolean isSet() {
    return owner.eIsSet(attribute);
  }

  /** Whether it needs a value and has none, whatever its type would default to. */
  boolean isMissing() {
    return attribute.isRequired() && (!isSet() || value().isBlank());
  }

  /** That of the peer's profile, or else of the model; empty if there is none. */
  String defaultValue() {
    return attribute.isRequired()
        ? ""
        : PeerProfile.supplied(owner, attribute)
            .orElseGet(() -> Objects.toString(attribute.getDefaultValue(), ""));
  }

  /** How to write the value, with its units. */
  String form() {
    EDataType type = attribute.getEAttributeType();
    return Metadata.detail(type, "help")
        .orElse(int.class.equals(type.getInstanceClass()) ? "A whole number" : "");
  }

  String range() {
    String min = detail("min");
    String max = detail("max");
    if (min.isEmpty() || max.isEmpty()) {
      return min.isEmpty() ? (max.isEmpty() ? "" : "at most " + max) : "at least " + min;
    }
    return min + " to " + max;
  }

  boolean isSwitch() {
    return !attribute.isMany()
        && boolean.class.equals(attribute.getEAttributeType().getInstanceClass());
  }

  /** The values to choose from, or none if any may be typed. */
  List<String> choices() {
    return !attribute.isMany() && attribute.getEAttributeType() instanceof EEnum choice
        ? choice.getELiterals().stream().map(EEnumLiteral::getLiteral).toList()
        : List.of();
  }
}
