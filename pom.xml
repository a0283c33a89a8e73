<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.frugal</groupId>
  <artifactId>frugal-parent</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <name>Frugal</name>
  <description>A redundancy optimizer for Truffle languages</description>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <modules>
    <module>optimizer/core</module>
    <module>optimizer/truffle</module>
    <module>language/frugal</module>
    <module>language/bril</module>
    <module>language/js</module>
    <module>examples/simplelanguage</module>
    <module>launcher</module>
    <module>tests</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>25</maven.compiler.release>
    <graalvm.version>25.0.1</graalvm.version>
    <jackson.version>2.23.0</jackson.version>
    <jmh.version>1.37</jmh.version>
    <jar.plugin.version>3.5.1</jar.plugin.version>
    <!-- The tests end before C2 would have paid for itself, and it takes one of two cores. -->
    <test.jvm>-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m -XX:+UseSerialGC -Xms512m</test.jvm>
    <test.forks>1</test.forks>
    <argLine>${test.jvm} --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow</argLine>
    <distribution.formats>dir,tar.gz</distribution.formats>
    <!-- Hash-consed values, graphs and nodes are compared by identity, and a type pattern serves as a null test that binds. -->
    <errorprone>-Xplugin:ErrorProne -XepExcludedPaths:.*/generated-(test-)?sources/.* -Xep:ReferenceEquality:OFF -Xep:BadInstanceof:OFF</errorprone>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>com.tngtech.archunit</groupId>
        <artifactId>archunit</artifactId>
        <version>1.5.1</version>
      </dependency>
      <dependency>
        <!-- ArchUnit warns if its log goes nowhere. -->
        <groupId>org.slf4j</groupId>
        <artifactId>slf4j-nop</artifactId>
        <version>2.0.17</version>
      </dependency>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.5</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.16.0</version>
          <configuration>
            <!-- Inline concatenation spares every run the start-up cost of its bootstrap methods. -->
            <compilerArgs>
              <arg>-XDstringConcat=inline</arg>
            </compilerArgs>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>${jar.plugin.version}</version>
          <configuration>
            <archive>
              <manifest>
                <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
              </manifest>
            </archive>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.6.1</version>
          <configuration>
            <useModulePath>false</useModulePath>
            <forkCount>${test.forks}</forkCount>
            <includes>
              <include>**/*Test.java</include>
              <include>**/*Properties.java</include>
            </includes>
            <systemPropertyVariables>
              <frugal.strict>true</frugal.strict>
              <polyglot.engine.WarnInterpreterOnly>false</polyglot.engine.WarnInterpreterOnly>
              <jqwik.reporting.onlyfailures>true</jqwik.reporting.onlyfailures>
              <jqwik.database>${project.build.directory}/jqwik-database</jqwik.database>
            </systemPropertyVariables>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- Where Maven runs on an older JDK, everything that reads Java 25 is run on a JDK 25. -->
    <profile>
      <id>find-jdk</id>
      <activation>
        <jdk>(,25)</jdk>
      </activation>
      <properties>
        <!-- Later versions hand each module descriptor to the jar tool of Maven's own JDK, which cannot read it. -->
        <jar.plugin.version>3.1.1</jar.plugin.version>
      </properties>
      <build>
        <pluginManagement>
          <plugins>
            <plugin>
              <!-- This plugin cannot read the descriptors either, so it is told the exported packages. -->
              <artifactId>maven-javadoc-plugin</artifactId>
              <configuration>
                <legacyMode>true</legacyMode>
                <sourceFileIncludes>
                  <include>dev/frugal/analysis/*.java</include>
                  <include>dev/frugal/catalog/*.java</include>
                  <include>dev/frugal/check/*.java</include>
                  <include>dev/frugal/cost/*.java</include>
                  <include>dev/frugal/ir/*.java</include>
                  <include>dev/frugal/pass/*.java</include>
                  <include>dev/frugal/report/*.java</include>
                  <include>dev/frugal/text/*.java</include>
                  <include>dev/frugal/truffle/*.java</include>
                  <include>dev/frugal/truffle/hosting/*.java</include>
                  <include>dev/frugal/js/*.java</include>
                  <include>dev/frugal/lang/*.java</include>
                  <include>dev/frugal/bril/*.java</include>
                </sourceFileIncludes>
                <additionalDependencies>
                  <dependency>
                    <groupId>${project.groupId}</groupId>
                    <artifactId>${project.artifactId}</artifactId>
                    <version>${project.version}</version>
                  </dependency>
                </additionalDependencies>
              </configuration>
            </plugin>
          </plugins>
        </pluginManagement>
        <plugins>
          <plugin>
            <artifactId>maven-toolchains-plugin</artifactId>
            <version>3.2.0</version>
            <configuration>
              <version>[25,26)</version>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>select-jdk-toolchain</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- The formatter parses with the JDK that it runs on, so it gets a JVM of its own. -Dformat rewrites the files. -->
    <profile>
      <id>format</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <version>3.2.0</version>
            <inherited>false</inherited>
            <dependencies>
              <dependency>
                <groupId>com.palantir.javaformat</groupId>
                <artifactId>palantir-java-format</artifactId>
                <version>2.103.0</version>
              </dependency>
            </dependencies>
            <executions>
              <execution>
                <id>format</id>
                <phase>validate</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <exec executable="${project.basedir}/launcher/src/dist/bin/find-jdk" outputproperty="jdk" logError="true" failonerror="true"/>
                    <condition property="action" value="--replace" else="--dry-run --set-exit-if-changed">
                      <isset property="format"/>
                    </condition>
                    <apply executable="${jdk}/bin/java" parallel="true" resultproperty="status">
                      <arg line="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC --sun-misc-unsafe-memory-access=allow"/>
                      <arg value="--add-exports=jdk.compiler/com.sun.tools.javac.api=ALL-UNNAMED"/>
                      <arg value="--add-exports=jdk.compiler/com.sun.tools.javac.code=ALL-UNNAMED"/>
                      <arg value="--add-exports=jdk.compiler/com.sun.tools.javac.file=ALL-UNNAMED"/>
                      <arg value="--add-exports=jdk.compiler/com.sun.tools.javac.parser=ALL-UNNAMED"/>
                      <arg value="--add-exports=jdk.compiler/com.sun.tools.javac.tree=ALL-UNNAMED"/>
                      <arg value="--add-exports=jdk.compiler/com.sun.tools.javac.util=ALL-UNNAMED"/>
                      <arg value="-cp"/>
                      <arg pathref="maven.plugin.classpath"/>
                      <arg line="com.palantir.javaformat.java.Main --palantir --skip-reflowing-long-strings ${action}"/>
                      <fileset dir="${project.basedir}" includes="**/src/*/java/**/*.java" excludes="**/target/**"/>
                    </apply>
                    <fail message="The files above are not formatted. Run: mvn -N validate -Dformat">
                      <condition>
                        <isfailure code="${status}"/>
                      </condition>
                    </fail>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- Everything that -Dquick leaves out: lint, nullness, and the jars of sources and Javadoc. -->
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <!-- The linters run inside javac, which would be skipped for the classes that a quick build has left. -->
          <plugin>
            <artifactId>maven-clean-plugin</artifactId>
            <version>3.5.0</version>
            <executions>
              <execution>
                <id>unchecked-classes</id>
                <phase>initialize</phase>
                <goals>
                  <goal>clean</goal>
                </goals>
                <configuration>
                  <excludeDefaultDirectories>true</excludeDefaultDirectories>
                  <filesets>
                    <fileset>
                      <directory>${project.build.directory}</directory>
                      <includes>
                        <include>classes/**</include>
                        <include>test-classes/**</include>
                        <include>generated-*/*annotations/**</include>
                      </includes>
                    </fileset>
                  </filesets>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <fork>true</fork>
              <compilerArgs combine.children="append">
                <arg>-Werror</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
                <arg>-J-XX:TieredStopAtLevel=1</arg>
                <arg>-J-XX:+UseSerialGC</arg>
                <arg>-J--sun-misc-unsafe-memory-access=allow</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.api=ALL-UNNAMED</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.file=ALL-UNNAMED</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.main=ALL-UNNAMED</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.model=ALL-UNNAMED</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.parser=ALL-UNNAMED</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.processing=ALL-UNNAMED</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.tree=ALL-UNNAMED</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.util=ALL-UNNAMED</arg>
                <arg>-J--add-opens=jdk.compiler/com.sun.tools.javac.code=ALL-UNNAMED</arg>
                <arg>-J--add-opens=jdk.compiler/com.sun.tools.javac.comp=ALL-UNNAMED</arg>
              </compilerArgs>
              <annotationProcessorPaths>
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.42.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.14.4</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xlint:all,-processing,-requires-automatic,-path</arg>
                    <arg>${errorprone} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=dev.frugal</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <useModulePath>false</useModulePath>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:OFF</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <version>3.4.0</version>
            <executions>
              <execution>
                <goals>
                  <goal>jar-no-fork</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.12.0</version>
            <configuration>
              <doclint>all,-missing</doclint>
              <quiet>true</quiet>
              <detectOfflineLinks>false</detectOfflineLinks>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>jar</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
