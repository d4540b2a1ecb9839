package org.attestry.requests.risk;

import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The score and its reasons, as a pure function. docs/requests.md gives the formula in a table. */
public record Risk(int score, List<Integer> overall, List<Integer> phone, List<Integer> email) {
  public static final int MAX = 1000;
  static final int BLOCKED_ABOVE = 600;

  /** No count beyond this changes the score. */
  static final int MOST_COUNTED = 500;

  private static final int HEAVY = 20;
  private static final int EXTREME = 100;

  private record Finding(int code, int points) {}

  private static final Map<PhoneNumberType, Finding> SUSPECT =
      Map.of(
          PhoneNumberType.PREMIUM_RATE, new Finding(40001, MAX),
          PhoneNumberType.VOIP, new Finding(40002, 300),
          PhoneNumberType.TOLL_FREE, new Finding(40003, 450),
          PhoneNumberType.UNKNOWN, new Finding(40004, 300),
          PhoneNumberType.VOICEMAIL, new Finding(40006, 450),
          PhoneNumberType.PAGER, new Finding(40007, 450));

  /** A phone, as far as it is known. */
  record Phone(PhoneNumberType kind, History history) {}

  /** Where the project has listed the phone or the email. The block list wins. */
  enum Listed {
    NOWHERE,
    ALLOWED,
    BLOCKED
  }

  static Risk of(Optional<Phone> phone, Optional<History> email, Listed listed, int outsideScore) {
    List<Finding> ofPhone = phone.map(known -> phoneUse(known.history())).orElse(List.of());
    List<Finding> ofEmail = email.map(Risk::emailUse).orElse(List.of());
    Optional<Finding> kind = phone.map(known -> SUSPECT.get(known.kind()));
    // Use alone never blocks: a busy customer is not a fraud.
    int use =
        Math.min(
            BLOCKED_ABOVE,
            Stream.concat(ofPhone.stream(), ofEmail.stream()).mapToInt(Finding::points).sum());
    boolean unseen =
        Stream.concat(phone.map(Phone::history).stream(), email.stream())
            .allMatch(history -> history.lookupsInQuarter() == 0);

    List<Integer> overall = new ArrayList<>(List.of(unseen ? 10010 : useCode(use)));
    kind.ifPresent(found -> overall.add(10040));
    List<Integer> listing =
        switch (listed) {
          case NOWHERE -> List.of();
          case ALLOWED -> List.of(40017);
          case BLOCKED -> List.of(40013);
        };
    int score =
        switch (listed) {
          case NOWHERE ->
              Math.min(MAX, Math.max(outsideScore, use + kind.map(Finding::points).orElse(0)));
          case ALLOWED -> 0;
          case BLOCKED -> MAX;
        };
    List<Integer> phoneCodes =
        new ArrayList<>(Stream.concat(ofPhone.stream(), kind.stream()).map(Finding::code).toList());
    (phone.isPresent() ? phoneCodes : overall).addAll(listing);
    return new Risk(score, overall, phoneCodes, ofEmail.stream().map(Finding::code).toList());
  }

  public boolean blocks() {
    return score > BLOCKED_ABOVE;
  }

  String level() {
    return List.of("low", "medium-low", "medium", "medium-high", "high").get(band());
  }

  String recommendation() {
    return List.of("allow", "allow", "flag", "block", "block").get(band());
  }

  private int band() {
    return Math.max(0, score - 1) / 200;
  }

  private static int useCode(int points) {
    return points == 0 ? 10021 : 10030 + (points - 1) / 200;
  }

  private static List<Finding> phoneUse(History history) {
    int day = history.lookupsInDay();
    int quarter = history.lookupsInQuarter();
    Finding quietDay = new Finding(day == 0 ? 20010 : 20005, 0);
    Finding busyDay = day > EXTREME ? new Finding(20009, 400) : new Finding(20003, 200);
    Finding busyQuarter =
        quarter > MOST_COUNTED ? new Finding(20008, 200) : new Finding(20002, 100);
    return List.of(
        day > HEAVY ? busyDay : quietDay, quarter > EXTREME ? busyQuarter : new Finding(20004, 0));
  }

  private static List<Finding> emailUse(History history) {
    return List.of(
        history.lookupsInDay() > HEAVY ? new Finding(60005, 200) : new Finding(60001, 0),
        history.lookupsInQuarter() > EXTREME ? new Finding(60006, 100) : new Finding(60002, 0));
  }
}
