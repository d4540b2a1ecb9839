/** What every format implements, {@code Securer} and {@code Checker}, and the words they share. */
package org.attestry.formats.format;
