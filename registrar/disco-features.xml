<?xml version='1.0' encoding='UTF-8'?>
<!DOCTYPE registry SYSTEM 'reg.dtd' [
  <!ENTITY % ents SYSTEM 'reg.ent'>
  <!ELEMENT registry (meta, var*)>
  <!ELEMENT var (name, desc, doc)>
%ents;
]>
<registry>
  <meta>
    <title>Service Discovery Features</title>
    &LEGALNOTICE;
    <overview>What an entity can say that it supports. This is a sample that comes with xep-toolchain.</overview>
    <revision>
      <version>0.1</version>
      <date>2025-03-04</date>
      <initials>as</initials>
      <remark>First entries.</remark>
    </revision>
  </meta>
  <var>
    <name>urn:xmpp:sample:kettle:0</name>
    <desc>The entity heats water.</desc>
    <doc>&xep9001;</doc>
  </var>
</registry>
