<?xml version='1.0' encoding='UTF-8'?>
<!DOCTYPE registry SYSTEM 'reg.dtd' [
  <!ENTITY % ents SYSTEM 'reg.ent'>
  <!ELEMENT registry (meta, form_type*)>
  <!ELEMENT form_type (name, doc, desc, field+)>
  <!ELEMENT field (option*)>
  <!ATTLIST field var CDATA #REQUIRED type CDATA #REQUIRED label CDATA #REQUIRED>
  <!ELEMENT option (value)>
  <!ATTLIST option label CDATA #REQUIRED>
  <!ELEMENT value (#PCDATA)>
%ents;
]>
<registry>
  <meta>
    <title>Form Types</title>
    &LEGALNOTICE;
    <overview>Kinds of data forms, each with its fields. This is a sample that comes with xep-toolchain.</overview>
    <revision>
      <version>0.1</version>
      <date>2025-03-04</date>
      <initials>as</initials>
      <remark>First entries.</remark>
    </revision>
  </meta>
  <form_type>
    <name>urn:xmpp:sample:kettle:0#config</name>
    <doc>&xep9001;</doc>
    <desc>The settings of a kettle.</desc>
    <field var='keep-warm' type='boolean' label='Keep the water warm'/>
    <field var='signal' type='list-single' label='What to do when ready'>
      <option label='Whistle'><value>whistle</value></option>
      <option label='Stay quiet'><value>none</value></option>
    </field>
  </form_type>
</registry>
