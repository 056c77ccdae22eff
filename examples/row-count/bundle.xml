<?xml version="1.0" encoding="UTF-8"?>
<update-bundle version="1.0" xmlns="http://xmlns.oracle.com/jdeveloper/updatebundle">
  <update id="com.acme.rows" xmlns="http://xmlns.oracle.com/jdeveloper/update">
    <name>Row Count</name>
    <version>1.3.0</version>
    <author>Acme</author>
  </update>
</update-bundle>
