<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cardwright</groupId>
    <artifactId>cardwright</artifactId>
    <version>1.0.0</version>
    <relativePath>../../../../pom.xml</relativePath>
  </parent>

  <artifactId>engine-personalization-cipurse</artifactId>
  <description>CIPURSE cards and SAMs</description>

  <dependencies>
    <dependency>
      <groupId>org.cardwright</groupId>
      <artifactId>engine-personalization-core</artifactId>
    </dependency>
  </dependencies>
</project>
