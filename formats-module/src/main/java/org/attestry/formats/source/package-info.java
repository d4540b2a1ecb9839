/** The one way in which documents from elsewhere reach the formats. */
package org.attestry.formats.source;
