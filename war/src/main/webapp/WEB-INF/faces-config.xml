<?xml version="1.0" encoding="UTF-8"?>
<faces-config xmlns="https://jakarta.ee/xml/ns/jakartaee" version="4.0">
  <application>
    <view-handler>org.attestry.server.page.StatelessPages</view-handler>
    <locale-config>
      <default-locale>en</default-locale>
    </locale-config>
  </application>
</faces-config>
