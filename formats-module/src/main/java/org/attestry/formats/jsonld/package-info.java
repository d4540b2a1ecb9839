/**
 * JSON-LD as signatures need it. Titanium processes the contexts. The step from a document to its
 * statements is our own, since Titanium's silently drops what it cannot map and miswrites numbers.
 */
package org.attestry.formats.jsonld;
