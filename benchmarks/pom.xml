<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.gatun</groupId>
    <artifactId>gatun-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>benchmarks</artifactId>
  <description>Gatun measured beside NumPy, PyTorch and ND4J.</description>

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
  </dependencies>
</project>
