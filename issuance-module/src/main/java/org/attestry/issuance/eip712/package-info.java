/** EIP-712: the hash of typed data, and the types of a JSON document. */
@NullMarked
package org.attestry.issuance.eip712;

import org.jspecify.annotations.NullMarked;
