package org.attestry.server.page;

import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.SessionCookieConfig;
import jakarta.servlet.annotation.WebListener;
import org.attestry.kernel.config.ConfiguredSettings;
import org.attestry.kernel.settings.PathReport;

/**
 * Keeps the session's cookie from other sites' forms, from paths outside the base path, and off
 * plain http where the public address is https.
 */
@WebListener
public class SessionCookie implements ServletContextListener {
  @Override
  public void contextInitialized(ServletContextEvent event) {
    SessionCookieConfig cookie = event.getServletContext().getSessionCookieConfig();
    cookie.setAttribute("SameSite", "Lax");
    if (!PathReport.base().isEmpty()) {
      cookie.setPath(PathReport.base());
    }
    cookie.setSecure(ConfiguredSettings.read().baseUrl().getScheme().equals("https"));
  }
}
