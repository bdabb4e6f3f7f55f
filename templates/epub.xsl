<?xml version="1.0" encoding="UTF-8"?>
<!--
  A XEP as an e-book. Input: the prepared <page>. Output: <book> holding two <html>: the text, and its contents.
  No parameters.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:include href="content.xsl"/>
  <xsl:include href="notices.xsl"/>
  <xsl:include href="appendices.xsl"/>
  <xsl:include href="relations.xsl"/>

  <xsl:variable name="page" select="/page"/>

  <xsl:template match="page">
    <book>
      <html lang="en">
        <xsl:call-template name="head"/>
        <body>
          <header>
            <h1><span class="label"><xsl:value-of select="@label"/>: </span><xsl:apply-templates select="title"/></h1>
            <p><xsl:call-template name="byline"/></p>
            <p><xsl:value-of select="@status-label"/> · <xsl:value-of select="@type"/> · Version <xsl:value-of select="@version"/> of <xsl:value-of select="@date"/></p>
            <p class="abstract"><xsl:apply-templates select="abstract"/></p>
            <xsl:call-template name="warnings"/>
            <xsl:apply-templates select="councilnote"/>
            <p class="notice"><xsl:call-template name="status-notice"/></p>
          </header>
          <xsl:apply-templates select="body"/>
          <xsl:apply-templates select="appendices"/>
        </body>
      </html>
      <html lang="en">
        <xsl:call-template name="head"/>
        <body>
          <nav id="toc">
            <h1>Contents</h1>
            <ol>
              <xsl:apply-templates select="contents" mode="contents"/>
              <li>
                <a href="#{appendices/@id}">Appendices</a>
                <ol><xsl:apply-templates select="appendices" mode="contents"/></ol>
              </li>
            </ol>
          </nav>
        </body>
      </html>
    </book>
  </xsl:template>

  <!-- What both files begin with. -->
  <xsl:template name="head">
    <head>
      <title><xsl:value-of select="@label"/>: <xsl:value-of select="@title"/></title>
      <link rel="stylesheet" href="style.css"/>
    </head>
  </xsl:template>

  <xsl:template match="entry" mode="contents">
    <li>
      <a href="{@href}"><xsl:value-of select="concat(@number, ' ', @topic)"/></a>
      <xsl:if test="entry"><ol><xsl:apply-templates mode="contents"/></ol></xsl:if>
    </li>
  </xsl:template>

  <xsl:template match="appendix" mode="contents">
    <li><a href="#{@id}"><xsl:value-of select="concat(@letter, ' ')"/><xsl:apply-templates select="." mode="title"/></a></li>
  </xsl:template>
</xsl:stylesheet>
