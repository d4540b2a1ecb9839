<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">
  <display-name>Attestry</display-name>

  <data-source>
    <name>java:app/jdbc/attestry</name>
    <class-name>org.attestry.kernel.storage.ConfiguredDataSource</class-name>
    <property>
      <name>fish.payara.max-wait-time-in-millis</name>
      <value>10000</value>
    </property>
    <max-pool-size>24</max-pool-size>
    <min-pool-size>2</min-pool-size>
  </data-source>

  <error-page>
    <location>/WEB-INF/error</location>
  </error-page>
</web-app>
