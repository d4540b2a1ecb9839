package org.attestry.harness;

import java.util.Map;
import org.jboss.arquillian.container.test.api.RunAsClient;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;

/** A test of the deployed WAR over HTTP. Each test has a project of its own. */
@ExtendWith(ArquillianExtension.class)
@RunAsClient
public abstract class OverHttp {
  protected final Client root =
      new Client("http://127.0.0.1:" + SharedDeployment.PORT, Server.API_KEY);
  protected final Client anyone = root.withKey(null);
  protected Client api;

  @BeforeEach
  void makeProject() {
    api = root.newProject();
  }

  protected static Map<String, String> settings() {
    return SharedDeployment.SETTINGS;
  }
}
