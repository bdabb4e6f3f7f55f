<?xml version='1.0' encoding='UTF-8'?>
<!DOCTYPE xep SYSTEM 'xep.dtd' [
  <!ENTITY % ents SYSTEM 'xep.ent'>
%ents;
]>
<?xml-stylesheet type='text/xsl' href='xep.xsl'?>
<xep>
<header>
  <title>Good Manners for Shared Kettles</title>
  <abstract>Advice for clients that share a kettle. This is a sample that comes with xep-toolchain, not a real specification.</abstract>
  &LEGALNOTICE;
  <number>xxxx</number>
  <status>ProtoXEP</status>
  <type>Informational</type>
  <sig>Standards</sig>
  <approver>Council</approver>
  <dependencies>
    <spec>XMPP Core</spec>
  </dependencies>
  <supersedes/>
  <supersededby/>
  <shortname>NOT_YET_ASSIGNED</shortname>
  <author>
    <firstname>Ada</firstname>
    <surname>Sample</surname>
    <email>ada@example.org</email>
    <jid>ada@example.org</jid>
  </author>
  <revision>
    <version>0.0.1</version>
    <date>2025-12-01</date>
    <initials>as</initials>
    <remark><p>First draft.</p></remark>
  </revision>
</header>
<section1 topic='Advice' anchor='advice'>
  <p>A client SHOULD wait its turn.</p>
</section1>
<section1 topic='Security Considerations' anchor='security'>
  <p>None are known.</p>
</section1>
<section1 topic='IANA Considerations' anchor='iana'>
  <p>This document asks nothing of &IANA;.</p>
</section1>
<section1 topic='XMPP Registrar Considerations' anchor='registrar'>
  <p>This document asks nothing of the &REGISTRAR;.</p>
</section1>
</xep>
