<?xml version="1.0" encoding="UTF-8"?>
<!--
  The changes between two versions. Input: <diff label title from to document> with chrome.xsl's attributes. It holds
  <requirement> and <reworded> with change and where, and <section change heading> with <text> and <code>; their
  content is <piece mark>, one for each line of code. Output: HTML. No parameters.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:include href="chrome.xsl"/>
  <xsl:include href="listing.xsl"/>

  <xsl:template match="diff" mode="title">
    <xsl:value-of select="@label"/>: changes from <xsl:value-of select="@from"/>
    <xsl:if test="@from != @to"> to <xsl:value-of select="@to"/></xsl:if>
  </xsl:template>

  <xsl:template match="diff" mode="main">
    <p class="lead">
      <a href="{@root}{@document}"><xsl:value-of select="@title"/></a>
      <xsl:text>. </xsl:text><ins>Added</ins> and <del>removed</del> text is marked. New wrapping and new numbers are not changes.
    </p>
    <div class="text">
      <h2 id="requirements">Changed requirements</h2>
      <xsl:apply-templates select="requirement"/>
      <xsl:if test="not(requirement)"><p>No key word of RFC 2119 appeared, vanished or changed.<xsl:if test="section"> The changes below may still matter to an implementation.</xsl:if></p></xsl:if>
      <xsl:if test="reworded">
        <h2 id="reworded">Reworded requirements</h2>
        <xsl:apply-templates select="reworded"/>
      </xsl:if>
    </div>
    <h2 id="changes">All changes</h2>
    <xsl:apply-templates select="section"/>
    <xsl:if test="not(section)"><p>The two say the same.</p></xsl:if>
  </xsl:template>

  <xsl:template match="requirement | reworded">
    <div class="change {@change}">
      <p class="where"><xsl:value-of select="@where"/> · <xsl:value-of select="@change"/></p>
      <p><xsl:apply-templates/></p>
    </div>
  </xsl:template>

  <xsl:template match="section">
    <h3>
      <xsl:value-of select="@heading"/>
      <xsl:if test="@change != 'changed'"><xsl:text> </xsl:text><span class="badge {@change}"><xsl:value-of select="@change"/></span></xsl:if>
    </h3>
    <xsl:apply-templates/>
  </xsl:template>

  <xsl:template match="text"><div class="change {@change}"><p><xsl:apply-templates/></p></div></xsl:template>

  <xsl:template match="code">
    <div class="change {@change}">
      <div class="listing"><pre tabindex="0"><code><xsl:for-each select="piece"><xsl:apply-templates select="."/><xsl:text>&#10;</xsl:text></xsl:for-each></code></pre></div>
    </div>
  </xsl:template>

  <xsl:template match="piece">
    <xsl:choose>
      <xsl:when test="@mark = 'added'"><ins><xsl:value-of select="."/></ins></xsl:when>
      <xsl:when test="@mark"><del><xsl:value-of select="."/></del></xsl:when>
      <xsl:otherwise><xsl:value-of select="."/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
