package org.attestry.server.page;

import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.SessionCookieConfig;
import jakarta.servlet.annotation.WebListener;
import org.attestry.kernel.config.ConfiguredSettings;

/**
 * Keeps the session's cookie from other sites' forms, and off plain http where the public address
 * is https.
 */
@WebListener
public class SessionCookie implements ServletContextListener {
  @Override
  public void contextInitialized(ServletContextEvent event) {
    SessionCookieConfig cookie = event.getServletContext().getSessionCookieConfig();
    cookie.setAttribute("SameSite", "Lax");
    cookie.setSecure(ConfiguredSettings.read().baseUrl().getScheme().equals("https"));
  }
}
