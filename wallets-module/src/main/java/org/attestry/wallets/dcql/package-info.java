/** The Digital Credentials Query Language of OpenID4VP 1.0, as pure functions. */
@NullMarked
package org.attestry.wallets.dcql;

import org.jspecify.annotations.NullMarked;
