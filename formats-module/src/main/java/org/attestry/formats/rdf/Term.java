package org.attestry.formats.rdf;

/** A subject, predicate, object or graph name. */
public sealed interface Term {
  String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
  String XSD = "http://www.w3.org/2001/XMLSchema#";

  /** The name of the default graph. */
  Term DEFAULT_GRAPH = new Iri("");

  /** An absolute IRI. */
  record Iri(String value) implements Term {}

  /** A node without a name, whose label means nothing outside its dataset. */
  record Blank(String value) implements Term {}

  /** A value. Its language is empty unless it is text in a language. */
  record Literal(String value, String datatype, String language) implements Term {}

  String value();
}
