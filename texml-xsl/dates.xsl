<?xml version="1.0" encoding="UTF-8"?>
<!-- Date helpers. They need strings.xsl. Output: text. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <!-- $date, given as YYYY-MM-DD, as "17 June 2025". Anything else is shown as it is. -->
  <xsl:template name="long-date">
    <xsl:param name="date"/>
    <xsl:variable name="month" select="number(substring($date, 6, 2))"/>
    <xsl:choose>
      <xsl:when test="translate($date, '123456789', '000000000') = '0000-00-00' and $month > 0 and 13 > $month">
        <xsl:value-of select="concat(number(substring($date, 9, 2)), ' ')"/>
        <xsl:call-template name="word">
          <xsl:with-param name="words" select="'January February March April May June July August September October November December '"/>
          <xsl:with-param name="index" select="$month"/>
        </xsl:call-template>
        <xsl:value-of select="concat(' ', substring($date, 1, 4))"/>
      </xsl:when>
      <xsl:otherwise><xsl:value-of select="$date"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
