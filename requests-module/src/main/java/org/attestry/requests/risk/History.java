package org.attestry.requests.risk;

import java.util.Map;

/**
 * What one project has lately done with one phone or email.
 *
 * @param recent how many codes and different wrong inputs the last 30 minutes saw
 */
public record History(
    int lookupsInDay, int lookupsInQuarter, Map<ContactEvent.Kind, Integer> recent) {
  public static final History NONE = new History(0, 0, Map.of());

  public int recent(ContactEvent.Kind kind) {
    return recent.getOrDefault(kind, 0);
  }
}
