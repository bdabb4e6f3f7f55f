<?xml version="1.0" encoding="UTF-8"?>
<!--
  A XEP for XeLaTeX. Input: the prepared <page> (docs/templates.md). Output: TeXML (docs/pdf.md). No parameters.
  A document's text must never be put inside <TeXML mode="raw">.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:include href="../templates/notices.xsl"/>
  <xsl:include href="preamble.xsl"/>
  <xsl:include href="content.xsl"/>
  <xsl:include href="tables.xsl"/>
  <xsl:include href="appendices.xsl"/>
  <xsl:include href="strings.xsl"/>
  <xsl:include href="dates.xsl"/>

  <xsl:variable name="page" select="/page"/>

  <xsl:template match="page">
    <TeXML>
      <xsl:call-template name="preamble"/>
      <cmd name="xepdocument" nl2="1">
        <parm><xsl:value-of select="@label"/></parm>
        <parm><xsl:value-of select="@title"/></parm>
        <parm><xsl:call-template name="author-names"/></parm>
      </cmd>
      <env name="document">
        <xsl:call-template name="cover"/>
        <cmd name="tableofcontents" nl2="1"/>
        <cmd name="clearpage" nl2="1"/>
        <xsl:apply-templates select="body"/>
        <cmd name="appendix" nl1="1" nl2="1"/>
        <xsl:apply-templates select="appendices"/>
      </env>
    </TeXML>
  </xsl:template>

  <!-- The title page. -->
  <xsl:template name="cover">
    <env name="titlepage">
      <cmd name="xeptitle" nl2="1">
        <parm><xsl:value-of select="@label"/></parm>
        <parm><xsl:apply-templates select="title"/></parm>
        <parm><xsl:call-template name="author-names"/></parm>
        <parm>
          <xsl:value-of select="concat(@status-label, ' · ', @type, ' · Version ', @version, ' · ')"/>
          <xsl:call-template name="long-date"><xsl:with-param name="date" select="string(@date)"/></xsl:call-template>
        </parm>
      </cmd>
      <cmd name="xeppar"><parm><xsl:apply-templates select="abstract"/></parm></cmd>
      <cmd name="vfill" nl2="1"/>
      <xsl:for-each select="successors">
        <cmd name="xeppar"><parm><cmd name="textbf"><parm>Superseded by <xsl:call-template name="labels"/>.</parm></cmd></parm></cmd>
      </xsl:for-each>
      <xsl:for-each select="councilnote">
        <cmd name="xeppar"><parm>Note from the Council: <xsl:apply-templates/></parm></cmd>
      </xsl:for-each>
      <cmd name="xeppar"><parm><xsl:call-template name="status-notice"/></parm></cmd>
    </env>
  </xsl:template>
</xsl:stylesheet>
