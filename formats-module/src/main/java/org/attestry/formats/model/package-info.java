/** The W3C's data model for credentials and presentations, in versions 1.1 and 2.0. */
package org.attestry.formats.model;
