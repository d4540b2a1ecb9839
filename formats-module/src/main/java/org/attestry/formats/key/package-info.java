/** Public keys in every spelling, and what signs with private ones. */
package org.attestry.formats.key;
