<?xml version='1.0' encoding='UTF-8'?>
<!DOCTYPE xep SYSTEM 'xep.dtd' [
  <!ENTITY % ents SYSTEM 'xep.ent'>
%ents;
]>
<?xml-stylesheet type='text/xsl' href='xep.xsl'?>
<xep>
<header>
  <title>Descaling Reminders</title>
  <abstract>How a kettle tells its owners that it needs descaling. This is a sample that comes with xep-toolchain, not a real specification.</abstract>
  &LEGALNOTICE;
  <number>9004</number>
  <status>Experimental</status>
  <type>Standards Track</type>
  <sig>Standards</sig>
  <approver>Council</approver>
  <dependencies>
    <spec>XMPP Core</spec>
    <spec>XEP-9001</spec>
  </dependencies>
  <supersedes/>
  <supersededby/>
  <shortname>descale</shortname>
  <tags>
    <tag>iot</tag>
  </tags>
  <author>
    <firstname>Ada</firstname>
    <surname>Sample</surname>
    <email>ada@example.org</email>
    <jid>ada@example.org</jid>
  </author>
  <revision>
    <version>0.1.1</version>
    <date>2026-08-18</date>
    <initials>as</initials>
    <remark><p>Mend the example.</p></remark>
  </revision>
  <revision>
    <version>0.1.0</version>
    <date>2025-09-09</date>
    <initials>as</initials>
    <remark><p>First published version.</p></remark>
  </revision>
</header>
<section1 topic='Protocol' anchor='protocol'>
  <p>A kettle that implements &xep9001; MAY add a reminder to its presence. It MUST remove the reminder once it is clean.</p>
  <example caption='A kettle asks for care'><![CDATA[
<presence from='kettle@home.example/kitchen'>
  <descale xmlns='urn:xmpp:sample:descale:0' boils='412'/>
</presence>
]]></example>
</section1>
<section1 topic='Security Considerations' anchor='security'>
  <p>The count of boils says how much tea a household drinks.</p>
</section1>
<section1 topic='IANA Considerations' anchor='iana'>
  <p>This document asks nothing of &IANA;.</p>
</section1>
<section1 topic='XMPP Registrar Considerations' anchor='registrar'>
  <section2 topic='Protocol Namespaces' anchor='registrar-ns'>
    <p>This document defines the namespace <tt>urn:xmpp:sample:descale:0</tt>.</p>
  </section2>
  <section2 topic='Service Discovery Features' anchor='registrar-features'>
    <code caption='Registry submission'><![CDATA[
<var>
  <name>urn:xmpp:sample:descale:0</name>
  <desc>The kettle sends descaling reminders.</desc>
  <doc>XEP-9004</doc>
</var>
]]></code>
  </section2>
</section1>
<section1 topic='XML Schema' anchor='schema'>
  <code><![CDATA[
<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'
           targetNamespace='urn:xmpp:sample:descale:0'
           elementFormDefault='qualified'>
  <xs:element name='descale'>
    <xs:complexType>
      <xs:attribute name='boils' type='xs:unsignedInt'/>
    </xs:complexType>
  </xs:element>
</xs:schema>
]]></code>
</section1>
</xep>
