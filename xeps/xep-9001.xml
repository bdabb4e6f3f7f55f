<?xml version='1.0' encoding='UTF-8'?>
<!DOCTYPE xep SYSTEM 'xep.dtd' [
  <!ENTITY % ents SYSTEM 'xep.ent'>
%ents;
]>
<?xml-stylesheet type='text/xsl' href='xep.xsl'?>
<xep>
<header>
  <title>Kettle Control</title>
  <abstract>How a client asks a networked kettle to heat water, and learns when it is done. This is a sample that comes with xep-toolchain, not a real specification.</abstract>
  &LEGALNOTICE;
  <number>9001</number>
  <status>Draft</status>
  <lastcall>2025-02-17</lastcall>
  <type>Standards Track</type>
  <sig>Standards</sig>
  <approver>Council</approver>
  <dependencies>
    <spec>XMPP Core</spec>
  </dependencies>
  <supersedes>
    <spec>XEP-9003</spec>
  </supersedes>
  <supersededby/>
  <shortname>kettle</shortname>
  <tags>
    <tag>kitchen</tag>
    <tag>iot</tag>
  </tags>
  <schemaloc>
    <ns>kettle</ns>
    <url>https://example.org/schemas/kettle.xsd</url>
  </schemaloc>
  <registry/>
  <discuss>kitchen</discuss>
  <author>
    <firstname>Ada</firstname>
    <surname>Sample</surname>
    <email>ada@example.org</email>
    <jid>ada@example.org</jid>
  </author>
  <author>
    <firstname>Renée</firstname>
    <surname>Exemple</surname>
    <authornote/>
    <org>Example Appliances</org>
    <email>renee@example.org</email>
    <jid>renee@example.org</jid>
    <uri>https://example.org/renee</uri>
  </author>
  <revision>
    <version>1.0.0</version>
    <date>2025-03-04</date>
    <initials>as</initials>
    <remark><p>Advanced to Stable.</p></remark>
  </revision>
  <revision>
    <version>0.2.0</version>
    <date>2024-11-12</date>
    <initials>as</initials>
    <remark><ul><li>Add the celsius attribute.</li><li>Describe errors.</li></ul></remark>
  </revision>
  <revision>
    <version>0.1.0</version>
    <date>2024-05-06</date>
    <initials>as</initials>
    <remark>First published version.</remark>
  </revision>
</header>
<section1 topic='Introduction' anchor='intro'>
  <p>A kettle that is an XMPP entity, in the sense of &rfc6120;, can be reached from any room. This document lets its <dfn>owner</dfn> choose a temperature with one &IQ;, and hear back <em>once</em>, when the water is ready. It replaces &xep9003;, which made clients ask again and again.<note>Asking does not speed a kettle up.<note>There is a proverb to that effect.</note> It only fills the stream.</note></p>
  <p class='box'>A kettle MUST NOT heat while it is empty, whatever it is asked. See <link url='#security'>Security Considerations</link>.</p>
</section1>
<section1 topic='Glossary' anchor='glossary'>
  <dl>
    <di><dt>Kettle</dt><dd>The entity that heats H<span class='sub'>2</span>O. It has a <span style='white-space: nowrap'>full JID</span>, as in &rfc6120;.</dd></di>
    <di><dt>Owner</dt><dd>An entity that is subscribed to the kettle's presence, as in &rfc6121;.</dd></di>
  </dl>
</section1>
<section1 topic='Use Cases' anchor='usecases'>
  <section2 topic='Heating Water' anchor='heat'>
    <p>The owner sends a <tt>&lt;heat/&gt;</tt> element. The <tt>celsius</tt> attribute is OPTIONAL, and defaults to 10<span class='super'>2</span>.</p>
    <example caption='The owner asks for water for green tea'><![CDATA[
<iq type='set' id='k1' to='kettle@home.example/kitchen'>
  <heat xmlns='urn:xmpp:sample:kettle:0' celsius='80'/>
</iq>
]]></example>
    <p>The kettle MUST answer at once, and SHOULD send a &MESSAGE; when it is done.</p>
    <example caption='The kettle reports'><![CDATA[
<iq type='result' id='k1' from='kettle@home.example/kitchen'/>

<!-- two minutes later -->
<message from='kettle@home.example/kitchen' to='ada@home.example'>
  <body>Ready: `80 °C`, "as asked" &amp; no more.</body>
  <ready xmlns='urn:xmpp:sample:kettle:0' celsius='80'/>
</message>
]]></example>
    <p><img alt='An arrow leads from the kettle to its owner' width='360' height='90' src='data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAWgAAABaCAMAAACi/jz1AAAAFVBMVEX+/v6jwuBglckLXK2fpq5VYXBhdo5+QljgAAACsklEQVR42u2a27ajIAxACSr//8kDBJHp6XhZRyTt7P1AL3YVsw0xunQOAAAAAAAAAAAAAAAAAAAAAL4SGb0DH4r4qQ9+dGQPxyv7GdhpVmW0VDvxStd541Ee7dVKvJ3nNWe6e7yj5jVWPUbF23sh/Y+i3y7hJ0Rb6j169RuH8T4wr6mUHhYvohGNaEQjGtHjmG3E+/Wi52Vp+1qDon3eJm3nGfJ7n0e50IGPFO2WZQnnRIf5pht710SLe/Vc5LbjB4hOOb3U+rGzlxIte7njkuaa6JTR/u9pP1N0TurV9F68vubXo6LjjOvhjcc5XavnWqf3tkV3KG44I3y06JzUJ+LVnRWtmvlzClT8WlGKB/3qRtFrPvu0prLpPJ/uURJcN1gX7WRN6p2dLHGkwFxIOx2DdVpRdP3GUIN6iG/uy+i53nFyOstL6Vg/++O15ubxhCW3HydEu5LVoqmtS9e1Ho6al2ui40wlo/UljlsulwPvt817pJVrgbAr2m+iJVcMyUFq0Dm9q4eDRXy1dKxlq/zUN7mcx/V24GHtsJDRixaPcxkdXIrVTVov89b0ZfVwPaN3HMm2bPwUj6X/2XXUDUeix3Nco5uTYYrM5aEGXTK69XBXRmtZclPzv6+l42yLN9ryqa7Du7mN0ZWhORFtHu4uHWm5rM2Fz2/SVaGO0m6wLbq2HO70BYuUdnZqM7qG2yGjJ+3eUu9cXn0ZQ+mjnczGRZ+9MtRoakc7lSpSTobrD1TAnaJvZKjnVrPJm0pfItr+3bsvEc396DEgGtGIRjSiEf2DJ55FC1dtdOT46ur3vH327omHHC09ID0u3vD7Pz5itFwb8fY/xKPVPh2vDJrZUuF4It7531N3nXe0V1PxXnlG4xKWnvV/Il6xtnwBAAAAAAAAAAAAAAAAAAAA4C1/ALyyY7eT8gKlAAAAAElFTkSuQmCC'/><br/>Reports travel one way.</p>
  </section2>
  <section2 topic='Errors' anchor='errors'>
    <table caption='Why a kettle refuses'>
      <tr><th>Condition</th><th>Cause</th><th>Retry</th></tr>
      <tr><td><tt>forbidden</tt></td><td>The sender is not an owner.</td><td align='center'>no</td></tr>
      <tr><td rowspan='2'><tt>resource-constraint</tt></td><td>The kettle is empty.</td><td align='center'>yes</td></tr>
      <tr><td>The kettle is off its base.</td><td align='center'>yes</td></tr>
      <tr><td colspan='3'>Any other condition has the meaning that <cite>XMPP Core</cite> gives it.</td></tr>
    </table>
    <section3 topic='Retrying' anchor='retry'>
      <ol start='1'>
        <li>Tell the user what is wrong.</li>
        <li>Wait for new presence from the kettle.</li>
      </ol>
      <section4 topic='Backing Off' anchor='backoff'>
        <code caption='The pause before another attempt'>pause = <strong>min</strong>(60, 2 * <em>attempts</em>) seconds</code>
        <section5 topic='Giving Up' anchor='give-up'>
          <div class='indent'>
            <p>After five attempts a client MAY show this in its <acronym>UI</acronym>:</p>
            <blockquote>The kettle does not answer. Try the stove.</blockquote>
          </div>
        </section5>
      </section4>
    </section3>
  </section2>
</section1>
<section1 topic='Author Note' anchor='authornote'>
  <p>Renée Exemple is as imaginary as the kettle.</p>
</section1>
<section1 topic='Security Considerations' anchor='security'>
  <ul>
    <li>A kettle MUST take requests <strong>only</strong> from its owners.</li>
    <li>Its reports tell when someone is at home, and SHOULD NOT be broadcast.</li>
  </ul>
  <cve id='0000-0001' url='https://example.org/advisories/kettle'>An invented flaw: a kettle that boiled for strangers</cve>
</section1>
<section1 topic='IANA Considerations' anchor='iana'>
  <p>This document asks nothing of &IANA;.</p>
</section1>
<section1 topic='XMPP Registrar Considerations' anchor='registrar'>
  <section2 topic='Protocol Namespaces' anchor='registrar-ns'>
    <p>This document defines the namespace <tt>urn:xmpp:sample:kettle:0</tt>.</p>
  </section2>
  <section2 topic='Field Standardization' anchor='registrar-formtypes'>
    <code caption='Registry submission'><![CDATA[
<form_type>
  <name>urn:xmpp:sample:kettle:0#config</name>
  <doc>XEP-9001</doc>
  <desc>The settings of a kettle.</desc>
  <field var='keep-warm' type='boolean' label='Keep the water warm'/>
  <field var='signal' type='list-single' label='What to do when ready'>
    <option label='Whistle'><value>whistle</value></option>
    <option label='Stay quiet'><value>none</value></option>
  </field>
</form_type>
]]></code>
  </section2>
</section1>
<section1 topic='XML Schema' anchor='schema'>
  <code><![CDATA[
<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'
           targetNamespace='urn:xmpp:sample:kettle:0'
           elementFormDefault='qualified'>
  <xs:element name='heat'>
    <xs:complexType>
      <xs:attribute name='celsius' type='xs:unsignedByte'/>
    </xs:complexType>
  </xs:element>
  <xs:element name='ready'>
    <xs:complexType>
      <xs:attribute name='celsius' type='xs:unsignedByte'/>
    </xs:complexType>
  </xs:element>
</xs:schema>
]]></code>
</section1>
</xep>
