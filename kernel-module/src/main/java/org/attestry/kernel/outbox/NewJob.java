package org.attestry.kernel.outbox;

import jakarta.json.JsonObject;
import java.util.UUID;

/**
 * Work to be done once the current transaction has committed.
 *
 * @param owner the project that it is done for
 * @param kind names its {@link Worker}
 * @param lane what it waits for, such as an endpoint; a slow lane holds up no other
 * @param subject the id of what it is about
 * @param payload stored sealed
 */
public record NewJob(UUID owner, String kind, String lane, String subject, JsonObject payload) {}
