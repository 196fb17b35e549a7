<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.gatun</groupId>
    <artifactId>gatun-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>examples</artifactId>
  <description>Single-file programs, compiled here so that they are checked and tested.</description>

  <properties>
    <gatun.unpublished>true</gatun.unpublished>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.gatun</groupId>
      <artifactId>tensor-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gatun</groupId>
      <artifactId>tensor-blas</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gatun</groupId>
      <artifactId>tensor-fft</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gatun</groupId>
      <artifactId>tensor-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gatun</groupId>
      <artifactId>tensor-sparse</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gatun</groupId>
      <artifactId>tensor-learn</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gatun</groupId>
      <artifactId>test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>${project.basedir}</sourceDirectory>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <includes>
            <include>*.java</include>
          </includes>
          <!-- The tests of tensor-spark compile and run it, which keeps Spark off this class path. -->
          <excludes>
            <exclude>SparkPca.java</exclude>
          </excludes>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
