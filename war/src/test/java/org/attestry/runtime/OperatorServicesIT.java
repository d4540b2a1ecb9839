package org.attestry.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.harness.Business.item;
import static org.attestry.kernel.testing.TestJson.json;

import com.icegreen.greenmail.util.DummySSLServerSocketFactory;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.attestry.harness.Business;
import org.attestry.harness.Client;
import org.attestry.harness.Eventually;
import org.attestry.harness.MockSite;
import org.attestry.harness.Server;
import org.attestry.harness.TestDatabase;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The services that an operator names in the settings: a risk hook, and a mail server with TLS. */
@Tag("h2")
class OperatorServicesIT {

  private static final String STORE_PASSWORD = "for-this-test";

  @AutoClose private static final MockSite CARRIERS = new MockSite();

  @AutoClose("stop")
  private static GreenMail mail;

  @AutoClose private static Server server;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    String store = folder.resolve("mail.p12").toString();
    String root = folder.resolve("mail.pem").toString();
    keytool(
        store,
        "-genkeypair",
        "-keyalg",
        "RSA",
        "-dname",
        "CN=localhost",
        "-ext",
        "san=dns:localhost");
    keytool(store, "-exportcert", "-rfc", "-file", root);
    System.setProperty(DummySSLServerSocketFactory.GREENMAIL_KEYSTORE_FILE_PROPERTY, store);
    System.setProperty(
        DummySSLServerSocketFactory.GREENMAIL_KEYSTORE_PASSWORD_PROPERTY, STORE_PASSWORD);
    mail = new GreenMail(new ServerSetup(Server.freePort(), "127.0.0.1", "smtps"));
    mail.start();
    mail.setUser("school@example.org", "school", "p@ss+word");

    Map<String, String> settings = Server.settings(Server.freePort(), TestDatabase.fresh());
    settings.put("ATTESTRY_OUTBOUND_CA", root);
    settings.put(
        "ATTESTRY_SMTP_URL", "smtps://school:p%40ss+word@localhost:" + mail.getSmtps().getPort());
    settings.put("ATTESTRY_MAIL_FROM", "school@example.org");
    settings.put("ATTESTRY_RISK_HOOK", CARRIERS.serve("/risk", 500, ""));
    server = Server.launch(settings).awaitReady();
  }

  @Test
  void mailGoesOverTlsToAServerThatTheOperatorsRootVouchesFor() {
    Client api = server.client();
    api.post(
            "credentials/templates/" + api.openTemplate() + "/vcs",
            "{'recipient': 'email:odile@example.com', 'credential': {'subject': {}}, 'sendNotification': true}")
        .ok();
    Eventually.holds(() -> mail.getReceivedMessagesForDomain("odile@example.com").length > 0);
    assertThat(mail.getReceivedMessages()).hasSize(1);
  }

  @Test
  void theHooksScoreCountsAndAHookThatFailsAddsNothing() {
    var shop = new Business(server.client().newProject());
    shop.issue(item("City", "Eastwick"));

    CARRIERS.serve("/risk", 200, json("{'score': 450}"));
    assertThat(risk(shop))
        .isEqualTo(json("{'score': 450, 'level': 'medium', 'recommendation': 'flag'}"));
    assertThat(CARRIERS.calls().get(0).json()).isEqualTo(json("{'phone': '%s'}", Business.PHONE));
    CARRIERS.serve("/risk", 200, json("{'score': 601}"));
    assertThat(shop.ask("").code()).isEqualTo("OCE017");

    for (MockSite.Page failure :
        List.of(
            new MockSite.Page(500, json("{'score': 900}").toString()),
            new MockSite.Page(200, json("{'score': 1001}").toString()),
            new MockSite.Page(200, "<html>"))) {
      CARRIERS.serve("/risk", call -> failure);
      assertThat(risk(shop))
          .as(failure.toString())
          .isEqualTo(json("{'score': 0, 'level': 'low', 'recommendation': 'allow'}"));
    }
  }

  private static JsonValue risk(Business shop) {
    return shop.entity("{'type': 'CityCredential'}")
        .getValue("/metadata/identifiers/riskSignals/overall");
  }

  private static void keytool(String store, String... arguments) throws IOException {
    String program = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    List<String> command =
        new ArrayList<>(List.of(program, "-keystore", store, "-storepass", STORE_PASSWORD));
    command.addAll(List.of(arguments));
    assertThat(new ProcessBuilder(command).start().onExit().join().exitValue()).isZero();
  }
}
