<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.gatun</groupId>
    <artifactId>gatun-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>conformance</artifactId>
  <description>Tests of the library as a whole: against NumPy, of its layering and of its manual.</description>

  <properties>
    <gatun.unpublished>true</gatun.unpublished>
    <excludedGroups>whole-library</excludedGroups>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.gatun</groupId>
      <artifactId>tensor-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gatun</groupId>
      <artifactId>test-support</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.17</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <!-- The tests of the layering, the manual and the launcher need every module.
         With -Dquick, ask for them by -Pwhole-library. -->
    <profile>
      <id>whole-library</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <properties>
        <excludedGroups/>
      </properties>
      <dependencies>
        <dependency>
          <groupId>org.gatun</groupId>
          <artifactId>native-bindings</artifactId>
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
          <artifactId>tensor-spark</artifactId>
        </dependency>
      </dependencies>
    </profile>

    <profile>
      <id>coverage</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.jacoco</groupId>
            <artifactId>jacoco-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>report</id>
                <phase>verify</phase>
                <goals>
                  <goal>report-aggregate</goal>
                </goals>
                <configuration>
                  <includeCurrentProject>true</includeCurrentProject>
                  <excludes>
                    <exclude>**/generated/**</exclude>
                  </excludes>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
