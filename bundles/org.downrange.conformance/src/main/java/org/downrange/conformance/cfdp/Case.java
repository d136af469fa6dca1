package org.downrange.conformance.cfdp;

/** Marks a script, which is a static method that takes a {@link Trial}. Its name gives the ID. */
@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
@java.lang.annotation.Target(java.lang.annotation.ElementType.METHOD)
@interface Case {
  /** Of CCSDS 727.0-B-4. A feature of issue 5 has the clause that it extends. */
  String clause();

  String title();

  /** The proforma's items, with spaces between. */
  String shows() default "";

  /** The optional items that it needs, besides those of its group. */
  String needs() default "";

  /** Whether it waits for one of the peer's limits, and so starts early. */
  boolean slow() default false;
}
