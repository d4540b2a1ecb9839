package org.attestry.requests.risk;

import com.google.i18n.phonenumbers.PhoneNumberToCarrierMapper;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Logger;
import org.attestry.identity.holder.Contact;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.kernel.outbound.Outbound;
import org.attestry.kernel.settings.Settings;
import org.attestry.requests.person.Identifiers;
import org.attestry.requests.policy.Policy;

/** Judges a phone and an email, and writes the risk signals. */
@Singleton
public class RiskAssessor {
  private static final Logger LOG = Logger.getLogger(RiskAssessor.class.getName());
  private static final Duration HOOK_TIME_LIMIT = Duration.ofSeconds(2);

  private final Outbound outbound;
  private final Settings settings;

  @Inject
  RiskAssessor(Outbound outbound, Settings settings) {
    this.outbound = outbound;
    this.settings = settings;
  }

  /**
   * The verdict on one look-up.
   *
   * @param signals absent if the project has them off
   * @param counted the contacts whose look-up has yet to be noted
   */
  public record Assessment(boolean blocks, Optional<JsonObject> signals, List<Contact> counted) {}

  /** Holds no transaction, since it may call the operator's hook. */
  public Assessment assess(Policy.OneClick policy, Identifiers whom, Map<Contact, History> known) {
    History proved = known.getOrDefault(whom.proved(), History.NONE);
    if (policy.riskSignals() == Policy.Signals.OFF) {
      return new Assessment(false, Optional.empty(), List.of());
    }
    Optional<PhoneNumber> number = whom.phone().map(E164::split);
    Risk risk =
        Risk.of(
            number.map(
                phone ->
                    new Risk.Phone(PhoneNumberUtil.getInstance().getNumberType(phone), proved)),
            whom.email().map(known::get),
            listed(policy, whom),
            whom.phone().map(this::outsideScore).orElse(0));
    return new Assessment(
        risk.blocks(),
        Optional.of(signals(risk, number, policy.riskSignals())),
        whom.all().stream()
            .filter(
                contact ->
                    known.getOrDefault(contact, History.NONE).lookupsInDay() <= Risk.MOST_COUNTED)
            .toList());
  }

  /** Only what the flow proves can vouch; anything that is named can block. */
  private static Risk.Listed listed(Policy.OneClick policy, Identifiers whom) {
    if (!Collections.disjoint(policy.blockList(), whom.all())) {
      return Risk.Listed.BLOCKED;
    }
    return policy.allowList().contains(whom.proved()) ? Risk.Listed.ALLOWED : Risk.Listed.NOWHERE;
  }

  /** A hook that fails adds nothing, so that it cannot stop every sign-up. */
  private int outsideScore(Contact phone) {
    try {
      return settings.riskHook().isEmpty()
          ? 0
          : Documents.find(
                  outbound
                      .postConfigured(
                          settings.riskHook().get(),
                          Identifiers.of(phone).toJson().build(),
                          HOOK_TIME_LIMIT)
                      .json(),
                  "score")
              .map(JsonValue::toString)
              .filter(score -> score.matches("\\d{1,3}|1000"))
              .map(Integer::valueOf)
              .orElseThrow(() -> CallFailed.lasting("its answer has no score from 0 to 1000"));
    } catch (CallFailed e) {
      LOG.warning("ATTESTRY_RISK_HOOK gave no score: " + e.getMessage());
      return 0;
    }
  }

  private static JsonObject signals(
      Risk risk, Optional<PhoneNumber> number, Policy.Signals detail) {
    JsonObjectBuilder overall =
        Documents.object()
            .add("score", risk.score())
            .add("level", risk.level())
            .add("recommendation", risk.recommendation());
    if (detail == Policy.Signals.BASIC) {
      return Documents.object().add("overall", overall).build();
    }
    JsonObjectBuilder signals =
        Documents.object().add("overall", overall.add("reasonCodes", codes(risk.overall())));
    number.ifPresent(
        phone -> {
          String carrier =
              PhoneNumberToCarrierMapper.getInstance().getNameForNumber(phone, Locale.ENGLISH);
          // There is no register of carriers here, so none has an id.
          signals.add(
              "phone",
              Documents.object()
                  .add(
                      "carrier",
                      Documents.object()
                          .add("id", 0)
                          .add("name", carrier.isEmpty() ? "Unknown" : carrier))
                  .add("reasonCodes", codes(risk.phone())));
        });
    return signals.add("email", Documents.object().add("reasonCodes", codes(risk.email()))).build();
  }

  private static JsonArray codes(List<Integer> numbers) {
    return Documents.array(numbers.stream().map(number -> "OCR" + number).toList());
  }
}
