<?xml version="1.0" encoding="UTF-8"?>
<!--
  The attic's listing. Input: <attic count> with chrome.xsl's attributes, holding <xep id name title href? history?>, which
  holds <version label href date?>, newest first. Output: HTML. No parameters.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:include href="chrome.xsl"/>
  <xsl:include href="listing.xsl"/>

  <xsl:template match="attic" mode="title">The attic</xsl:template>

  <xsl:template match="attic" mode="main">
    <p class="lead">Each XEP’s versions as they were, newest first. These pages are kept for the record: a title leads to the text that holds today.</p>
    <xsl:call-template name="filters"/>
    <table class="rows">
      <thead><tr><th data-sort="name">XEP</th><th data-sort="title">Title</th><th>Versions</th></tr></thead>
      <tbody><xsl:apply-templates select="xep"/></tbody>
    </table>
  </xsl:template>

  <xsl:template match="xep">
    <tr id="{@id}" data-entry="" data-words="{@id}">
      <td class="key"><xsl:value-of select="@name"/></td>
      <td class="title"><xsl:if test="@href"><a href="{@href}"><xsl:value-of select="@title"/></a></xsl:if></td>
      <td class="versions">
        <xsl:if test="@history"><a href="{@history}" aria-label="History of XEP-{@name}">History</a><xsl:text> </xsl:text></xsl:if>
        <xsl:apply-templates select="version"/>
      </td>
    </tr>
  </xsl:template>

  <xsl:template match="version">
    <a href="{@href}"><xsl:if test="@date"><xsl:attribute name="title"><xsl:value-of select="@date"/></xsl:attribute></xsl:if><xsl:value-of select="@label"/></a><xsl:text> </xsl:text>
  </xsl:template>
</xsl:stylesheet>
