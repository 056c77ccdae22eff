<extension xmlns="http://jcp.org/jsr/198/extension-manifest"
           id="com.acme.reports" version="1.0-beta" esdk-version="2.0">
  <name>Reports</name>
  <dependencies>
    <import>com.acme.core</import>
    <import>com.acme.order</import>
  </dependencies>
</extension>
