/** The EthereumEip712Signature2021 proof: making one, and checking one. */
@NullMarked
package org.attestry.issuance.proof;

import org.jspecify.annotations.NullMarked;
