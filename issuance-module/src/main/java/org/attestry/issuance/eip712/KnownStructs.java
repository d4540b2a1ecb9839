package org.attestry.issuance.eip712;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import jakarta.json.JsonObject;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.attestry.identity.ethereum.Member;

/** A template's credentials mostly have the same types, so these are checked and hashed once. */
public final class KnownStructs {
  /** Characters of descriptions, which take some tens of times as much heap. */
  private static final int SIZE = 300_000;

  /** Only briefly, since the name of a member can be a person's data too. */
  private static final Cache<Object, Structs> BY_DESCRIPTION =
      Caffeine.newBuilder()
          .maximumWeight(SIZE)
          .weigher((Object description, Structs structs) -> 500 + description.toString().length())
          .expireAfterWrite(Duration.ofSeconds(10))
          .scheduler(Scheduler.systemScheduler())
          .build();

  private KnownStructs() {}

  /** As {@link Structs#read}, but the structs may be in another order. */
  public static Structs read(JsonObject types) {
    return BY_DESCRIPTION.get(types, key -> Structs.read(types));
  }

  /** The map must not be changed afterwards. */
  static Structs of(Map<String, List<Member>> members) {
    return BY_DESCRIPTION.get(List.copyOf(members.entrySet()), key -> new Structs(members));
  }
}
