<?xml version="1.0" encoding="UTF-8"?>
<reference anchor="XEP-9001" target="https://xmpp.org/extensions/xep-9001.html">
  <front>
    <title>Kettle Control</title>
    <author initials="A." surname="Sample" fullname="Ada Sample">
      <organization/>
      <address>
        <email>ada@example.org</email>
      </address>
    </author>
    <author initials="R." surname="Exemple" fullname="Renée Exemple">
      <organization>Example Appliances</organization>
      <address>
        <email>renee@example.org</email>
      </address>
    </author>
    <date day="04" month="March" year="2025"/>
  </front>
  <seriesInfo name="XSF XEP" value="9001"/>
  <format type="HTML" target="https://xmpp.org/extensions/xep-9001.html"/>
</reference>
