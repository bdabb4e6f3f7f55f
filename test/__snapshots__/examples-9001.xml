<?xml version="1.0" encoding="UTF-8"?>
<stream xmlns:stream="http://etherx.jabber.org/streams">

<!-- Example 1 -->
<iq type='set' id='k1' to='kettle@home.example/kitchen'>
  <heat xmlns='urn:xmpp:sample:kettle:0' celsius='80'/>
</iq>

<!-- Example 2 -->
<iq type='result' id='k1' from='kettle@home.example/kitchen'/>

<!-- two minutes later -->
<message from='kettle@home.example/kitchen' to='ada@home.example'>
  <body>Ready: `80 °C`, "as asked" &amp; no more.</body>
  <ready xmlns='urn:xmpp:sample:kettle:0' celsius='80'/>
</message>
</stream>
