<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.ardent</groupId>
    <artifactId>ardent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>ardent-gpu</artifactId>
  <description>The kernels for TornadoVM devices.</description>

  <properties>
    <generated>${project.build.directory}/generated-sources</generated>
    <!-- HotSpot would only interpret the largest kernels. -->
    <test.jvm.flags>-XX:-DontCompileHugeMethods</test.jvm.flags>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ardent</groupId>
      <artifactId>ardent-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ardent</groupId>
      <artifactId>ardent-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>generate-kernels</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>src/main/generator/KernelGenerator.java</argument>
                <argument>src/main/generator</argument>
                <argument>${generated}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/main/java</root>
                <root>${generated}/kernels</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Adds the binding in src/tornado, compiled against the user's SDK, and tests on its devices. -->
    <profile>
      <id>tornado</id>
      <activation>
        <property>
          <name>env.TORNADOVM_HOME</name>
        </property>
      </activation>
      <properties>
        <!-- TornadoVM 5.2 asserts that a task graph's one device is the platform's first. -->
        <test.jvm.flags>"@${project.build.directory}/tornado.args" -da:uk.ac.manchester.tornado... -XX:-DontCompileHugeMethods</test.jvm.flags>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>generate-resources</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>sh</executable>
                  <arguments>
                    <argument>src/tornado/jvm-flags.sh</argument>
                  </arguments>
                  <outputFile>${project.build.directory}/tornado.args</outputFile>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compileSourceRoots combine.children="append">
                    <root>${project.basedir}/src/tornado/java</root>
                    <root>${generated}/tornado</root>
                  </compileSourceRoots>
                  <compilerArgs combine.children="append">
                    <arg>--module-path=${env.TORNADOVM_HOME}/share/java/tornado</arg>
                    <arg>--add-modules=tornado.api</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
