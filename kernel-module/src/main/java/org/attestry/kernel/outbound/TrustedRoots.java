package org.attestry.kernel.outbound;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.attestry.kernel.settings.StartupRefusal;

/** The JDK's root certificates and the operator's. Payara's own trust store holds expired ones. */
final class TrustedRoots {
  private TrustedRoots() {}

  static X509TrustManager load(Optional<Path> operatorRoots) throws GeneralSecurityException {
    List<Certificate> roots = new ArrayList<>();
    KeyStore all = KeyStore.getInstance(KeyStore.getDefaultType());
    try {
      all.load(null, null);
      File bundled = Path.of(System.getProperty("java.home"), "lib/security/cacerts").toFile();
      KeyStore jdk = KeyStore.getInstance(bundled, (char[]) null);
      for (String alias : Collections.list(jdk.aliases())) {
        roots.add(jdk.getCertificate(alias));
      }
    } catch (IOException e) {
      throw new StartupRefusal("The JDK's root certificates cannot be read.", e);
    }
    operatorRoots.map(TrustedRoots::read).ifPresent(roots::addAll);
    for (Certificate root : roots) {
      all.setCertificateEntry("root-" + all.size(), root);
    }
    var factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(all);
    return (X509TrustManager) factory.getTrustManagers()[0];
  }

  private static List<Certificate> read(Path file) {
    String sentence =
        "ATTESTRY_OUTBOUND_CA must name a PEM file of certificates, and " + file + " is not one.";
    try (InputStream pem = Files.newInputStream(file)) {
      List<Certificate> roots =
          List.copyOf(CertificateFactory.getInstance("X.509").generateCertificates(pem));
      if (roots.isEmpty()) {
        throw new StartupRefusal(sentence);
      }
      return roots;
    } catch (IOException | CertificateException e) {
      throw new StartupRefusal(sentence, e);
    }
  }
}
