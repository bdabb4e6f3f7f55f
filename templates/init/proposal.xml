<?xml version='1.0' encoding='UTF-8'?>
<!DOCTYPE xep SYSTEM 'xep.dtd' [
  <!ENTITY % ents SYSTEM 'xep.ent'>
%ents;
]>
<?xml-stylesheet type='text/xsl' href='xep.xsl'?>
<xep>
<header>
  <title>{{title}}</title>
  <abstract>Say in a sentence or two what this proposal makes possible.</abstract>
  &LEGALNOTICE;
  <number>xxxx</number>
  <status>ProtoXEP</status>
  <type>Standards Track</type>
  <sig>Standards</sig>
  <approver>Council</approver>
  <dependencies>
    <spec>XMPP Core</spec>
  </dependencies>
  <supersedes/>
  <supersededby/>
  <shortname>NOT_YET_ASSIGNED</shortname>
  <author>
    <firstname>{{firstname}}</firstname>
    <surname>{{surname}}</surname>
    <email>{{email}}</email>
  </author>
  <revision>
    <version>0.0.1</version>
    <date>{{date}}</date>
    <initials>{{initials}}</initials>
    <remark><p>{{remark}}</p></remark>
  </revision>
</header>
<section1 topic='Introduction' anchor='intro'>
  <p>Describe the problem, who has it, and why today's protocols do not solve it.</p>
</section1>
<section1 topic='Requirements' anchor='reqs'>
  <ul>
    <li>List what a solution has to do, and what it leaves aside.</li>
  </ul>
</section1>
<section1 topic='Use Cases' anchor='usecases'>
  <p>Walk through each exchange, with an example of every stanza.</p>
  <example caption='A client sends a request'><![CDATA[
<iq type='get' id='r1' to='chat.example'>
  <request xmlns='{{namespace}}'/>
</iq>
]]></example>
</section1>
<section1 topic='Accessibility Considerations' anchor='access'>
  <p>Say what a client has to mind so that everyone can use this.</p>
</section1>
<section1 topic='Security Considerations' anchor='security'>
  <p>Say what an attacker could try, and what stops it.</p>
</section1>
<section1 topic='Privacy Considerations' anchor='privacy'>
  <p>Say who learns what about whom.</p>
</section1>
<section1 topic='IANA Considerations' anchor='iana'>
  <p>This proposal asks nothing of IANA.</p>
</section1>
<section1 topic='XMPP Registrar Considerations' anchor='registrar'>
  <section2 topic='Protocol Namespaces' anchor='registrar-ns'>
    <p>The Registrar is asked to register the namespace <tt>{{namespace}}</tt>.</p>
  </section2>
</section1>
<section1 topic='XML Schema' anchor='schema'>
  <code><![CDATA[
<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'
           targetNamespace='{{namespace}}'
           elementFormDefault='qualified'>
  <xs:element name='request'>
    <xs:complexType/>
  </xs:element>
</xs:schema>
]]></code>
</section1>
</xep>
