<?xml version="1.0" encoding="UTF-8"?>
<!--
  Input: <examples>, holding <xml number> for each example that is known to be well-formed and <text number> for
  the others. Output: one <stream>, with a comment before each example. No parameters.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="examples">
    <stream xmlns:stream="http://etherx.jabber.org/streams">
      <xsl:apply-templates/>
      <xsl:text>&#10;</xsl:text>
    </stream>
  </xsl:template>

  <xsl:template match="xml">
    <xsl:call-template name="label"/>
    <xsl:value-of select="." disable-output-escaping="yes"/>
  </xsl:template>

  <xsl:template match="text">
    <xsl:call-template name="label"/>
    <xsl:value-of select="."/>
  </xsl:template>

  <!-- The comment that numbers an example, on a line of its own. -->
  <xsl:template name="label">
    <xsl:text>&#10;&#10;</xsl:text>
    <xsl:comment> Example <xsl:value-of select="@number"/><xsl:text> </xsl:text></xsl:comment>
    <xsl:text>&#10;</xsl:text>
  </xsl:template>
</xsl:stylesheet>
