/** The mobile documents of ISO 18013-5, as OpenID4VCI issues and OpenID4VP presents them. */
package org.attestry.formats.mdoc;
