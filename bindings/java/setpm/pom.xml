<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>setpm</groupId>
    <artifactId>setpm-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>setpm</artifactId>
  <description>Set parameterized matching: finds copies of code under one renaming of its names</description>

  <dependencies>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>${jna.version}</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>${setpm.natives}</directory>
        <targetPath>setpm/native</targetPath>
      </resource>
      <resource>
        <directory>../../..</directory>
        <includes>
          <include>LICENSE-*</include>
        </includes>
        <targetPath>META-INF</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>setpm</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
