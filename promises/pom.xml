<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- The parent gives the container's APIs, which our classes extend. -->
  <parent>
    <groupId>org.attestry</groupId>
    <artifactId>attestry</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>promises</artifactId>
  <packaging>pom</packaging>
  <description>The class path on which japicmp runs. It is no module of the build</description>

  <dependencies>
    <dependency>
      <groupId>com.github.siom79.japicmp</groupId>
      <artifactId>japicmp</artifactId>
      <version>0.27.0</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.microprofile.health</groupId>
      <artifactId>microprofile-health-api</artifactId>
      <version>4.0.1</version>
    </dependency>
    <!-- Payara provides these two, so they are not among the WAR's libraries. -->
    <dependency>
      <groupId>org.eclipse.persistence</groupId>
      <artifactId>org.eclipse.persistence.core</artifactId>
      <version>4.0.7</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.angus</groupId>
      <artifactId>angus-mail</artifactId>
      <version>2.0.5</version>
    </dependency>
  </dependencies>
</project>
