<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.attestry</groupId>
    <artifactId>attestry</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>wallets-module</artifactId>
  <description>The standard formats on the server: renditions, their keys and status lists, trust, and the VC-API</description>

  <dependencies>
    <dependency>
      <groupId>org.attestry</groupId>
      <artifactId>requests-module</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.attestry</groupId>
      <artifactId>kernel-module</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.attestry</groupId>
      <artifactId>formats-module</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
