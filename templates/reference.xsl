<?xml version="1.0" encoding="UTF-8"?>
<!--
  Input: <citation number title url day month year>, holding <author initials surname name org email>.
  Output: a bibxml <reference> for xml2rfc. No parameters.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="citation">
    <reference anchor="XEP-{@number}" target="{@url}">
      <front>
        <title><xsl:value-of select="@title"/></title>
        <xsl:apply-templates select="author"/>
        <date day="{@day}" month="{@month}" year="{@year}"/>
      </front>
      <seriesInfo name="XSF XEP" value="{@number}"/>
      <format type="HTML" target="{@url}"/>
    </reference>
  </xsl:template>

  <xsl:template match="author">
    <author initials="{@initials}" surname="{@surname}" fullname="{@name}">
      <organization><xsl:value-of select="@org"/></organization>
      <xsl:if test="@email">
        <address><email><xsl:value-of select="@email"/></email></address>
      </xsl:if>
    </author>
  </xsl:template>
</xsl:stylesheet>
