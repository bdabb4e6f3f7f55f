<?xml version='1.0' encoding='UTF-8'?>
<!DOCTYPE xep SYSTEM 'xep.dtd' [
  <!ENTITY % ents SYSTEM 'xep.ent'>
%ents;
]>
<?xml-stylesheet type='text/xsl' href='xep.xsl'?>
<xep>
<header>
  <title>Good Manners for Shared Kettles</title>
  <abstract>Advice for clients in a household where several people use one kettle. This is a sample that comes with xep-toolchain, not a real specification.</abstract>
  &LEGALNOTICE;
  <number>9002</number>
  <status>Proposed</status>
  <lastcall>2026-03-02</lastcall>
  <interim/>
  <type>Informational</type>
  <sig>Standards</sig>
  <approver>Council</approver>
  <dependencies>
    <spec>XMPP Core</spec>
    <spec>XEP-9001</spec>
  </dependencies>
  <supersedes/>
  <supersededby/>
  <shortname>NOT_YET_ASSIGNED</shortname>
  <tags>
    <tag>kitchen</tag>
  </tags>
  <author>
    <firstname>Ada</firstname>
    <surname>Sample</surname>
    <email>ada@example.org</email>
    <jid>ada@example.org</jid>
  </author>
  <revision>
    <version>0.1.1</version>
    <date>2026-02-03</date>
    <initials>as</initials>
    <remark><p>Mend a typo.</p></remark>
  </revision>
  <revision>
    <version>0.1.0</version>
    <date>2026-01-13</date>
    <initials>as</initials>
    <remark><p>First published version.</p></remark>
  </revision>
  <councilnote>The Council would like to hear from households of more than four.</councilnote>
</header>
<section1 topic='Introduction' anchor='intro'>
  <p>&xep9001; lets any owner heat water at any time. It does not say who gets the first cup.</p>
</section1>
<section1 topic='Advice' anchor='advice'>
  <p>A client SHOULD wait for a running request to finish before it <link url='xep-9001.html#heat'>sends its own</link>. Whoever takes the last cup is RECOMMENDED to refill.</p>
</section1>
<section1 topic='Security Considerations' anchor='security'>
  <p>Manners stop no attacker.</p>
</section1>
<section1 topic='IANA Considerations' anchor='iana'>
  <p>This document asks nothing of &IANA;.</p>
</section1>
<section1 topic='XMPP Registrar Considerations' anchor='registrar'>
  <p>This document asks nothing of the &REGISTRAR;.</p>
</section1>
</xep>
