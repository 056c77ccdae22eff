<extension xmlns="http://jcp.org/jsr/198/extension-manifest"
           id="com.acme.billing" version="1.0.0" esdk-version="2.0">
  <name>Billing</name>
  <dependencies>
    <import>com.acme.orders</import>
  </dependencies>
</extension>
