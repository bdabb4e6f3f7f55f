<?xml version='1.0' encoding='UTF-8'?>
<!DOCTYPE xep SYSTEM 'xep.dtd' [
  <!ENTITY % ents SYSTEM 'xep.ent'>
%ents;
]>
<?xml-stylesheet type='text/xsl' href='xep.xsl'?>
<xep>
<header>
  <title>Kettle Polling</title>
  <abstract>How a client asks a kettle for its temperature. This is a sample that comes with xep-toolchain, not a real specification.</abstract>
  &LEGALNOTICE;
  <number>9003</number>
  <status>Deprecated</status>
  <type>Standards Track</type>
  <sig>Standards</sig>
  <approver>Council</approver>
  <dependencies>
    <spec>XMPP Core</spec>
  </dependencies>
  <supersedes/>
  <supersededby>
    <spec>XEP-9001</spec>
  </supersededby>
  <shortname>kettle-poll</shortname>
  <expires>2027-03-04</expires>
  <author>
    <firstname>Ada</firstname>
    <surname>Sample</surname>
    <email>ada@example.org</email>
    <jid>ada@example.org</jid>
  </author>
  <revision>
    <version>1.1.0</version>
    <date>2025-03-04</date>
    <initials>as</initials>
    <remark><p>Deprecated.</p></remark>
  </revision>
  <revision>
    <version>1.0.0</version>
    <date>2021-06-01</date>
    <initials>as</initials>
    <remark><p>Advanced to Stable.</p></remark>
  </revision>
  <revision>
    <version>0.1.0</version>
    <date>2020-02-11</date>
    <initials>as</initials>
    <remark><p>First published version.</p></remark>
  </revision>
</header>
<section1 topic='Protocol' anchor='protocol'>
  <p>A client MAY ask as often as it likes.</p>
  <example caption='Is it ready yet?'><![CDATA[
<iq type='get' id='p1' to='kettle@home.example/kitchen'>
  <temperature xmlns='urn:xmpp:sample:poll:0'/>
</iq>
]]></example>
</section1>
<section1 topic='Security Considerations' anchor='security'>
  <p>A client that asks too often keeps the kettle busy.</p>
</section1>
<section1 topic='IANA Considerations' anchor='iana'>
  <p>This document asks nothing of &IANA;.</p>
</section1>
<section1 topic='XMPP Registrar Considerations' anchor='registrar'>
  <section2 topic='Protocol Namespaces' anchor='registrar-ns'>
    <p>This document defines the namespace <tt>urn:xmpp:sample:poll:0</tt>.</p>
  </section2>
</section1>
<section1 topic='XML Schema' anchor='schema'>
  <code><![CDATA[
<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'
           targetNamespace='urn:xmpp:sample:poll:0'
           elementFormDefault='qualified'>
  <xs:element name='temperature'>
    <xs:complexType>
      <xs:attribute name='celsius' type='xs:unsignedByte'/>
    </xs:complexType>
  </xs:element>
</xs:schema>
]]></code>
</section1>
</xep>
