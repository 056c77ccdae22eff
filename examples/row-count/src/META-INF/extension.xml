<?xml version="1.0" encoding="UTF-8"?>
<extension xmlns="http://jcp.org/jsr/198/extension-manifest" esdk-version="2.0"
           id="com.acme.rows" version="@version@" rsbundle-class="com.acme.rows.Res">
  <name rskey="NAME"/>
  <owner>Acme</owner>
  <trigger-hooks xmlns="http://xmlns.oracle.com/ide/extension">
    <triggers>
      <actions xmlns="http://xmlns.oracle.com/jdeveloper/1013/extension">
        <action id="com.acme.rows.count">
          <properties>
            <property name="Name">${COUNT}</property>
            <property name="SmallIcon">res:/com/acme/rows/count.png</property>
          </properties>
        </action>
      </actions>
      <controllers>
        <controller class="com.acme.rows.CountControler">
          <update-rules>
            <update-rule rule="always-enabled">
              <action id="com.acme.rows.count"/>
            </update-rule>
          </update-rules>
        </controller>
      </controllers>
      <context-menu-hook rule="always-enabled">
        <site idref="db_nav"/>
        <menu>
          <section xmlns="http://jcp.org/jsr/198/extension-manifest" id="com.acme.rows.menu" weight="1.0">
            <item action-ref="com.acme.rows.count" weight="1.0"/>
          </section>
        </menu>
      </context-menu-hook>
    </triggers>
  </trigger-hooks>
</extension>
