<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE payara-web-app PUBLIC "-//Payara.fish//DTD Payara Server 4 Servlet 3.0//EN"
    "https://docs.payara.fish/schemas/payara-web-app_4.dtd">
<payara-web-app>
  <context-root>/</context-root>
  <!-- Payara 6 ignores the attribute that SessionCookie sets. -->
  <session-config>
    <cookie-properties>
      <property name="cookieSameSite" value="Lax"/>
    </cookie-properties>
  </session-config>
  <!-- Otherwise Payara's own, older H2 and Jackson would shadow ours. -->
  <class-loader delegate="false"/>
  <!-- Only our modules hold beans and resources, and scanning the libraries slows the start. -->
  <scanning-exclude>*</scanning-exclude>
  <scanning-include>*-module-*</scanning-include>
  <scanning-include>primefaces-*</scanning-include>
</payara-web-app>
