<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">
  <display-name>Attestry</display-name>
  <request-character-encoding>UTF-8</request-character-encoding>

  <data-source>
    <name>java:app/jdbc/attestry</name>
    <class-name>org.attestry.kernel.storage.ConfiguredDataSource</class-name>
    <property>
      <name>fish.payara.max-wait-time-in-millis</name>
      <value>10000</value>
    </property>
    <!-- After the database has been away, its connections are replaced within a second. -->
    <property>
      <name>fish.payara.is-connection-validation-required</name>
      <value>true</value>
    </property>
    <property>
      <name>fish.payara.connection-validation-method</name>
      <value>custom-validation</value>
    </property>
    <property>
      <name>fish.payara.validation-classname</name>
      <value>org.glassfish.api.jdbc.validation.JDBC40ConnectionValidation</value>
    </property>
    <property>
      <name>fish.payara.validate-atmost-once-period-in-seconds</name>
      <value>1</value>
    </property>
    <max-pool-size>24</max-pool-size>
    <min-pool-size>2</min-pool-size>
  </data-source>

  <!-- Declared here, it runs before the filters that annotations declare. -->
  <filter>
    <filter-name>FrontDoor</filter-name>
    <filter-class>org.attestry.server.operation.FrontDoor</filter-class>
  </filter>
  <filter-mapping>
    <filter-name>FrontDoor</filter-name>
    <url-pattern>/*</url-pattern>
  </filter-mapping>

  <!-- The container would redirect these before any filter, to an address that is not the public one. -->
  <servlet>
    <servlet-name>Folders</servlet-name>
    <servlet-class>org.attestry.kernel.rest.ContainerErrors</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>Folders</servlet-name>
    <url-pattern>/admin</url-pattern>
    <url-pattern>/assets</url-pattern>
    <url-pattern>/webjars</url-pattern>
  </servlet-mapping>

  <servlet>
    <servlet-name>Faces</servlet-name>
    <servlet-class>jakarta.faces.webapp.FacesServlet</servlet-class>
    <load-on-startup>2</load-on-startup>
    <multipart-config>
      <max-request-size>268500000</max-request-size>
      <file-size-threshold>65536</file-size-threshold>
    </multipart-config>
  </servlet>
  <servlet-mapping>
    <servlet-name>Faces</servlet-name>
    <url-pattern>*.xhtml</url-pattern>
  </servlet-mapping>
  <context-param>
    <param-name>jakarta.faces.AUTOMATIC_EXTENSIONLESS_MAPPING</param-name>
    <param-value>true</param-value>
  </context-param>
  <context-param>
    <param-name>jakarta.faces.FACELETS_LIBRARIES</param-name>
    <param-value>/WEB-INF/tags/attestry.taglib.xml</param-value>
  </context-param>
  <context-param>
    <param-name>jakarta.faces.FACELETS_SKIP_COMMENTS</param-name>
    <param-value>true</param-value>
  </context-param>
  <!-- A refusal can replace a page for as long as none of it has been sent. -->
  <context-param>
    <param-name>jakarta.faces.FACELETS_BUFFER_SIZE</param-name>
    <param-value>131072</param-value>
  </context-param>
  <context-param>
    <param-name>jakarta.faces.validator.DISABLE_DEFAULT_BEAN_VALIDATOR</param-name>
    <param-value>true</param-value>
  </context-param>
  <!-- PrimeFaces adds each page's nonce to the last directive. Its widgets set styles inline. -->
  <context-param>
    <param-name>primefaces.CSP</param-name>
    <param-value>true</param-value>
  </context-param>
  <context-param>
    <param-name>primefaces.CSP_POLICY</param-name>
    <param-value>default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; object-src 'none'; base-uri 'none'; frame-ancestors 'none'; script-src 'self'</param-value>
  </context-param>

  <!-- Signing in lengthens a session. Until then, anyone can start one. -->
  <session-config>
    <session-timeout>10</session-timeout>
    <cookie-config>
      <http-only>true</http-only>
    </cookie-config>
    <tracking-mode>COOKIE</tracking-mode>
  </session-config>

  <error-page>
    <location>/WEB-INF/error</location>
  </error-page>
</web-app>
