/** Open Badges: making version 3.0, and checking 2.0. Version 3.0 is checked as any credential. */
package org.attestry.formats.badge;
