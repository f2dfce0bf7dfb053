<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cardwright</groupId>
    <artifactId>cardwright</artifactId>
    <version>1.0.0</version>
    <relativePath>../../../pom.xml</relativePath>
  </parent>

  <artifactId>engine-station</artifactId>
  <description>The station itself: its home, accounts, vault, journal and installation</description>

  <dependencies>
    <dependency>
      <groupId>org.cardwright</groupId>
      <artifactId>documents</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cardwright</groupId>
      <artifactId>profiles</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cardwright</groupId>
      <artifactId>hsm-adapter</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cardwright</groupId>
      <artifactId>key-ceremony</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cardwright</groupId>
      <artifactId>chips</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cardwright</groupId>
      <artifactId>simulator</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cardwright</groupId>
      <artifactId>journal</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jasypt</groupId>
      <artifactId>jasypt</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cardwright</groupId>
      <artifactId>testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
