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
    <jmh.version>1.37</jmh.version>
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
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <proc>full</proc>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>org.openjdk.jmh</groupId>
                  <artifactId>jmh-generator-annprocess</artifactId>
                  <version>${jmh.version}</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
