package org.attestry.identity.holder;

import java.util.Optional;
import org.attestry.identity.did.Did;

/**
 * A recipient once their DID is known.
 *
 * @param contact present if the wallet is custodial
 */
public record Holder(Did did, Optional<Contact> contact) {}
