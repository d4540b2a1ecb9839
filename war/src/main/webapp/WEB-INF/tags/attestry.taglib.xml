<?xml version="1.0" encoding="UTF-8"?>
<facelet-taglib xmlns="https://jakarta.ee/xml/ns/jakartaee" version="4.0">
  <namespace>attestry</namespace>
  <tag><tag-name>field</tag-name><source>field.xhtml</source></tag>
  <tag><tag-name>secret</tag-name><source>secret.xhtml</source></tag>
  <tag><tag-name>area</tag-name><source>area.xhtml</source></tag>
  <tag><tag-name>choice</tag-name><source>choice.xhtml</source></tag>
  <tag><tag-name>tick</tag-name><source>tick.xhtml</source></tag>
  <tag><tag-name>form</tag-name><source>form.xhtml</source></tag>
  <tag><tag-name>badge</tag-name><source>badge.xhtml</source></tag>
  <tag><tag-name>json</tag-name><source>json.xhtml</source></tag>
  <tag><tag-name>more</tag-name><source>more.xhtml</source></tag>
  <tag><tag-name>claims</tag-name><source>claims.xhtml</source></tag>
  <tag><tag-name>downloads</tag-name><source>downloads.xhtml</source></tag>
  <tag><tag-name>scan</tag-name><source>scan.xhtml</source></tag>
  <tag><tag-name>watching</tag-name><source>watching.xhtml</source></tag>
</facelet-taglib>
