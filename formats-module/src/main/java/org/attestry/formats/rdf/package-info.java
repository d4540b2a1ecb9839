/** RDF datasets and their canonical form, RDFC-1.0. */
package org.attestry.formats.rdf;
