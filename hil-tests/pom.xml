<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>gleaner</groupId>
    <artifactId>gleaner-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>gleaner-rig</artifactId>
  <description>Runs the shipped firmware in closed loop with a simulated store, link and chips.</description>

  <dependencies>
    <dependency>
      <groupId>gleaner</groupId>
      <artifactId>gleaner-generator</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>gleaner</groupId>
      <artifactId>gleaner-pi</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>gleaner</groupId>
      <artifactId>gleaner-javacard</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.klinec</groupId>
      <artifactId>jcardsim</artifactId>
      <exclusions>
        <exclusion>
          <groupId>org.ow2.asm</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>gleaner</groupId>
      <artifactId>gleaner-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>gleaner</groupId>
      <artifactId>gleaner-node</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Most of these tests wait for an emulator, which keeps to one core. -->
          <forkCount>2</forkCount>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
