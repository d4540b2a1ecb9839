package org.attestry.kernel.outbox;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** How much more a node may run: so many jobs of one lane, of one owner, and in all. */
final class Room {
  static final int IN_ALL = 256;
  static final int PER_OWNER = 64;

  private final Map<String, Integer> leftInLane = new HashMap<>();
  private final Map<UUID, Integer> leftToOwner = new HashMap<>();
  private final Set<UUID> admitted = new HashSet<>();
  private final ToIntFunction<String> widthOfKind;

  Room(Collection<StoredJob> running, ToIntFunction<String> widthOfKind) {
    this.widthOfKind = widthOfKind;
    running.forEach(this::admit);
  }

  /** Makes room for the job, if there is any. */
  boolean admit(StoredJob job) {
    int inLane = leftInLane.computeIfAbsent(job.lane(), lane -> widthOfKind.applyAsInt(job.kind()));
    int toOwner = leftToOwner.getOrDefault(job.owner(), PER_OWNER);
    if (inLane == 0 || toOwner == 0 || admitted.size() == IN_ALL || !admitted.add(job.id())) {
      return false;
    }
    leftInLane.put(job.lane(), inLane - 1);
    leftToOwner.put(job.owner(), toOwner - 1);
    return true;
  }

  Set<String> fullLanes() {
    return usedUp(leftInLane);
  }

  Set<UUID> fullOwners() {
    return usedUp(leftToOwner);
  }

  private static <K> Set<K> usedUp(Map<K, Integer> left) {
    return left.entrySet().stream()
        .filter(entry -> entry.getValue() == 0)
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }
}
