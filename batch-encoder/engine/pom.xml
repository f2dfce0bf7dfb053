<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cardwright</groupId>
    <artifactId>cardwright</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>engine</artifactId>
  <description>Brings every module of the engine, and tests what spans them</description>

  <dependencies>
    <dependency>
      <groupId>org.cardwright</groupId>
      <artifactId>engine-desk</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cardwright</groupId>
      <artifactId>engine-administration</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cardwright</groupId>
      <artifactId>engine-personalization</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.cardwright</groupId>
      <artifactId>engine-line</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.cardwright</groupId>
      <artifactId>engine-desk</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.cardwright</groupId>
      <artifactId>testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
