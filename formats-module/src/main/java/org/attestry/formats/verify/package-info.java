/** The one entry point for checking whatever a person has. */
package org.attestry.formats.verify;
