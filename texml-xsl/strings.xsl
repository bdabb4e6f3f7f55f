<?xml version="1.0" encoding="UTF-8"?>
<!-- String helpers. Output: text. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <!-- The labels of the context's <spec> children, with commas between them. -->
  <xsl:template name="labels">
    <xsl:for-each select="spec">
      <xsl:if test="position() > 1">, </xsl:if>
      <xsl:value-of select="@label"/>
    </xsl:for-each>
  </xsl:template>

  <!-- Word number $index, from 1, of $words, in which a space follows every word. -->
  <xsl:template name="word">
    <xsl:param name="words"/>
    <xsl:param name="index"/>
    <xsl:choose>
      <xsl:when test="$index > 1">
        <xsl:call-template name="word">
          <xsl:with-param name="words" select="substring-after($words, ' ')"/>
          <xsl:with-param name="index" select="$index - 1"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise><xsl:value-of select="substring-before($words, ' ')"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
