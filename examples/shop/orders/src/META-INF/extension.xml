<extension xmlns="http://jcp.org/jsr/198/extension-manifest"
           id="com.acme.orders" version="1.4.0" esdk-version="2.0">
  <name>Orders</name>
  <dependencies>
    <import minVersion="2.0">com.acme.core</import>
    <import>com.acme.billing</import>
  </dependencies>
</extension>
