package org.attestry.requests.risk;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberFormat;
import com.google.i18n.phonenumbers.PhoneNumberUtil.ValidationResult;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import java.util.ArrayList;
import java.util.List;
import org.attestry.identity.holder.Contact;
import org.junit.jupiter.api.Test;

class E164Test {
  private final PhoneNumberUtil numbers = PhoneNumberUtil.getInstance();

  @Test
  void everyExampleOfTheLibraryIsSplitAsItWouldBeParsed() throws NumberParseException {
    List<PhoneNumber> examples = new ArrayList<>();
    for (String region : numbers.getSupportedRegions()) {
      numbers
          .getSupportedTypesForRegion(region)
          .forEach(type -> examples.add(numbers.getExampleNumberForType(region, type)));
    }
    numbers
        .getSupportedGlobalNetworkCallingCodes()
        .forEach(code -> examples.add(numbers.getExampleNumberForNonGeoEntity(code)));
    List<String> texts = new ArrayList<>(List.of("+39 0012 3456", "+39 0000 0000"));
    examples.stream()
        .filter(
            example -> numbers.isPossibleNumberWithReason(example) == ValidationResult.IS_POSSIBLE)
        .forEach(example -> texts.add(numbers.format(example, PhoneNumberFormat.INTERNATIONAL)));

    assertThat(texts).hasSizeGreaterThan(1000);
    for (String text : texts) {
      assertThat(E164.split(Contact.phone(text))).as(text).isEqualTo(numbers.parse(text, "ZZ"));
    }
  }
}
