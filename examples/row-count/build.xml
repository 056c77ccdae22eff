<project name="row-count" default="release">
  <property file="build.properties"/>

  <target name="jar">
    <mkdir dir="built"/>
    <javac srcdir="src" destdir="built" includeantruntime="false">
      <classpath><fileset dir="${ide.home}" includes="ide/**/*.jar"/></classpath>
    </javac>
    <copy todir="built" overwrite="true">
      <fileset dir="src" includes="**/*.xml **/*.properties"/>
      <filterset><filter token="version" value="${version}"/></filterset>
    </copy>
    <jar destfile="dist/com.acme.rows.jar" basedir="built">
      <manifest>
        <attribute name="Bundle-ManifestVersion" value="2"/>
        <attribute name="Bundle-SymbolicName" value="com.acme.rows"/>
        <attribute name="Bundle-Version" value="${version}"/>
        <attribute name="Require-Bundle" value="${bundles}"/>
      </manifest>
    </jar>
  </target>

  <target name="release" depends="jar">
    <zip destfile="dist/rows.zip">
      <fileset file="dist/com.acme.rows.jar"/>
      <zipfileset file="bundle.xml" prefix="META-INF"/>
    </zip>
  </target>
</project>
