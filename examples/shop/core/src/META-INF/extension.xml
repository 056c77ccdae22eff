<extension xmlns="http://jcp.org/jsr/198/extension-manifest"
           id="com.acme.core" version="2.1.0" esdk-version="2.0"
           rsbundle-class="com.acme.core.Res">
  <name rskey="EXTENSION_NAME"/>
  <trigger-hooks xmlns="http://xmlns.oracle.com/ide/extension">
    <triggers>
      <node-recognizers-hook>
        <url-recognizer>
          <file-extension>
            <extension>.order</extension>
            <node-type>com.acme.core.OrderNode</node-type>
          </file-extension>
        </url-recognizer>
      </node-recognizers-hook>
    </triggers>
  </trigger-hooks>
</extension>
