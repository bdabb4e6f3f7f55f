<?xml version="1.0" encoding="UTF-8"?>
<!-- Appendices A to I. Input: the prepared <appendices>, with $page set to the prepared <page>. Output: TeXML. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="appendix">
    <xsl:variable name="key" select="string(@key)"/>
    <cmd name="section" nl1="1" nl2="1"><parm><xsl:apply-templates select="." mode="title"/></parm></cmd>
    <xsl:call-template name="target"/>
    <xsl:for-each select="$page">
      <xsl:choose>
        <xsl:when test="$key = 'docinfo'"><xsl:call-template name="document-information"/></xsl:when>
        <xsl:when test="$key = 'authorinfo'"><xsl:apply-templates select="author"/></xsl:when>
        <xsl:when test="$key = 'legal' and not(clause)"><xsl:call-template name="no-legal-notice"/></xsl:when>
        <xsl:when test="$key = 'legal'"><xsl:apply-templates select="clause"/></xsl:when>
        <xsl:when test="$key = 'xmpp'"><xsl:call-template name="relation-notice"/></xsl:when>
        <xsl:when test="$key = 'discuss'"><xsl:call-template name="discussion-notice"/></xsl:when>
        <xsl:when test="$key = 'conformance'"><xsl:call-template name="conformance-notice"/></xsl:when>
        <xsl:when test="$key = 'notes' and not(notes/note)">This document has no notes.</xsl:when>
        <xsl:when test="$key = 'notes'"><env name="enumerate"><opt>leftmargin=3em</opt><xsl:apply-templates select="notes"/></env></xsl:when>
        <xsl:when test="$key = 'revs'"><xsl:apply-templates select="revision"/></xsl:when>
        <xsl:otherwise><xsl:for-each select="citation"><xsl:call-template name="verbatim"/></xsl:for-each></xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>

  <!-- Appendix A. -->
  <xsl:template name="document-information">
    <xsl:value-of select="concat(@label, ', version ', @version, ', is published by the ', @publisher, ' at ', @canonical, '.')"/>
    <env name="itemize">
      <cmd name="item"/>Status: <xsl:value-of select="@status-label"/>
      <cmd name="item"/>Type: <xsl:value-of select="@type"/>
      <cmd name="item"/>Approving body: <xsl:value-of select="@approver"/>
      <xsl:if test="@shortname"><cmd name="item"/>Short name: <xsl:value-of select="@shortname"/></xsl:if>
      <xsl:for-each select="dependencies"><cmd name="item"/>Dependencies: <xsl:call-template name="labels"/></xsl:for-each>
      <xsl:for-each select="supersedes"><cmd name="item"/>Supersedes: <xsl:call-template name="labels"/></xsl:for-each>
      <xsl:for-each select="successors"><cmd name="item"/>Superseded by: <xsl:call-template name="labels"/></xsl:for-each>
      <xsl:for-each select="schema"><cmd name="item"/>XML Schema: <xsl:value-of select="@url"/></xsl:for-each>
    </env>
  </xsl:template>

  <xsl:template match="author">
    <cmd name="xepterm" nl1="1"><parm><xsl:value-of select="@name"/></parm></cmd>
    <env name="xepinset">
      <xsl:if test="@org"><xsl:value-of select="@org"/><cmd name="par"/></xsl:if>
      <xsl:if test="@email">Email: <xsl:value-of select="@email"/><cmd name="par"/></xsl:if>
      <xsl:if test="@jid">XMPP: <xsl:value-of select="@jid"/><cmd name="par"/></xsl:if>
      <xsl:if test="@uri">Web: <xsl:value-of select="@uri"/></xsl:if>
    </env>
  </xsl:template>

  <xsl:template match="clause">
    <cmd name="par" nl1="1"/><cmd name="textbf"><parm><xsl:apply-templates select="." mode="title"/>. </parm></cmd><xsl:apply-templates/>
  </xsl:template>

  <xsl:template match="note">
    <cmd name="item" nl1="1"/><xsl:call-template name="target"/><xsl:apply-templates select="text"/>
  </xsl:template>

  <xsl:template match="revision">
    <cmd name="xepterm" nl1="1"><parm><xsl:value-of select="concat('Version ', @version, ', ', @date, ' (', @initials, ')')"/></parm></cmd>
    <env name="xepinset"><xsl:apply-templates/></env>
  </xsl:template>
</xsl:stylesheet>
