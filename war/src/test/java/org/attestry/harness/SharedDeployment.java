package org.attestry.harness;

import java.io.File;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jboss.arquillian.container.spi.client.container.DeploymentException;
import org.jboss.arquillian.container.spi.event.container.AfterStart;
import org.jboss.arquillian.container.spi.event.container.BeforeStop;
import org.jboss.arquillian.core.api.annotation.Observes;
import org.jboss.arquillian.core.spi.LoadableExtension;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** Has Arquillian deploy the real WAR once for all test classes, since a start is slow. */
public class SharedDeployment implements LoadableExtension {
  static final int PORT = Server.freePort();
  static final Map<String, String> SETTINGS = Server.settings(PORT, TestDatabase.fresh());

  static {
    SETTINGS.putAll(Mailbox.start());
  }

  private WebArchive war;

  @Override
  public void register(ExtensionBuilder builder) {
    builder.observer(SharedDeployment.class);
    // The adapter's "cluster off" passes --nocluster, which turns Hazelcast back on.
    System.setProperty("payara.clusterEnabled", "true");
    System.setProperty("payara.microJar", System.getProperty("payara.jar"));
    System.setProperty("payara.randomHttpPort", "false");
    System.setProperty("payara.autoBindHttp", "false");
    System.setProperty("payara.consoleOutput", "false");
    System.setProperty(
        "payara.extraMicroOptions",
        "--noHazelcast --disablephonehome --port "
            + PORT
            + " --prebootcommandfile target/test-classes/loopback-only.txt"
            + " --logproperties target/test-classes/container-logging.properties");
    System.setProperty(
        "payara.cmdOptions",
        SETTINGS.entrySet().stream()
            .map(
                setting ->
                    "-D"
                        + setting.getKey().toLowerCase(Locale.ROOT).replace('_', '.')
                        + "="
                        + setting.getValue().replace(" ", "\\ "))
            .collect(Collectors.joining(" ", "-Xmx512m -XX:TieredStopAtLevel=1 ", "")));
  }

  public void deploy(@Observes AfterStart started) throws DeploymentException {
    war = ShrinkWrap.createFromZipFile(WebArchive.class, new File("target/attestry.war"));
    started.getDeployableContainer().deploy(war);
  }

  public void undeploy(@Observes BeforeStop stopping) throws DeploymentException {
    stopping.getDeployableContainer().undeploy(war);
  }
}
