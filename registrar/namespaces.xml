<?xml version='1.0' encoding='UTF-8'?>
<!DOCTYPE registry SYSTEM 'reg.dtd' [
  <!ENTITY % ents SYSTEM 'reg.ent'>
  <!ELEMENT registry (meta, ns*)>
  <!ELEMENT ns (name, doc, status?)>
%ents;
]>
<registry>
  <meta>
    <title>Protocol Namespaces</title>
    &LEGALNOTICE;
    <overview>The namespaces that the sample XEPs define. This is a sample that comes with xep-toolchain.</overview>
    <revision>
      <version>0.1</version>
      <date>2025-03-04</date>
      <initials>as</initials>
      <remark>First entries.</remark>
    </revision>
  </meta>
  <ns>
    <name>urn:xmpp:sample:poll:0</name>
    <doc>&xep9003;</doc>
    <status>deprecated</status>
  </ns>
  <ns>
    <name>urn:xmpp:sample:kettle:0</name>
    <doc>&xep9001;</doc>
  </ns>
</registry>
