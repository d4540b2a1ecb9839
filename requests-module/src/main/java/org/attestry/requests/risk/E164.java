package org.attestry.requests.risk;

import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import org.attestry.identity.holder.Contact;

/** Takes apart a phone that has been parsed before, at a fraction of the cost of parsing it. */
final class E164 {
  private E164() {}

  static PhoneNumber split(Contact phone) {
    String text = phone.value();
    // No calling code is the start of another.
    int end = 2;
    while (PhoneNumberUtil.getInstance()
        .getRegionCodesForCountryCode(Integer.parseInt(text, 1, end, 10))
        .isEmpty()) {
      end++;
    }
    long national = Long.parseLong(text.substring(end));
    PhoneNumber number =
        new PhoneNumber()
            .setCountryCode(Integer.parseInt(text, 1, end, 10))
            .setNationalNumber(national);
    int zeros = text.length() - end - Long.toString(national).length();
    return zeros == 0 ? number : number.setItalianLeadingZero(true).setNumberOfLeadingZeros(zeros);
  }
}
