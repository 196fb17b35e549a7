<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent: importing this file must not bring in the versions of Gatun's own test tools. -->
  <groupId>org.gatun</groupId>
  <artifactId>gatun-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <description>One version for all of Gatun's modules.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.gatun</groupId>
        <artifactId>native-bindings</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.gatun</groupId>
        <artifactId>tensor-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.gatun</groupId>
        <artifactId>tensor-blas</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.gatun</groupId>
        <artifactId>tensor-fft</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.gatun</groupId>
        <artifactId>tensor-io</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.gatun</groupId>
        <artifactId>tensor-sparse</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.gatun</groupId>
        <artifactId>tensor-learn</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.gatun</groupId>
        <artifactId>tensor-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <!-- Lets "mvn spotless:apply" run over the whole build. -->
  <build>
    <plugins>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.5.1</version>
      </plugin>
    </plugins>
  </build>
</project>
