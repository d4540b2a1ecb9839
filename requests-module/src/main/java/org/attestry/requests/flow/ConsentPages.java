package org.attestry.requests.flow;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.URI;
import org.attestry.kernel.settings.Settings;
import org.attestry.requests.match.Refusal;

/** Where a holder answers a flow, and whether they have. */
@Singleton
class ConsentPages {

  private final URI baseUrl;

  @Inject
  ConsentPages(Settings settings) {
    this.baseUrl = settings.baseUrl();
  }

  /** It has a query already, so that a client can append {@code &redirectUrl=}. */
  String urlOf(Flow flow) {
    return baseUrl + "/consent?flow=" + flow.id;
  }

  static Flow requireShared(Flow flow) {
    return switch (flow.answer) {
      case NONE_YET ->
          throw Refusal.NO_CODE.because("The holder has not yet entered their code and answered");
      case DECLINED -> throw Refusal.DECLINED.because("The holder declined to share");
      case SHARED -> flow;
    };
  }
}
