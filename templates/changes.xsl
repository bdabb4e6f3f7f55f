<?xml version="1.0" encoding="UTF-8"?>
<!--
  The changes to one document, for diff.xsl and review.xsl. Input: <requirement> and <reworded> with change and
  where; <wire kind change where>; and <section change heading>. A section holds <excerpt>s, each with its <older> and <newer> blocks,
  which are merged afterwards. What a page cannot show is in <text> and <code>. These and the requirements hold
  <piece mark>, one for each line of code. Output: HTML, in the mode "change". No parameters.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:include href="content.xsl"/>

  <xsl:template match="requirement | reworded" mode="change">
    <div class="change {@change}">
      <p class="where"><xsl:value-of select="@where"/> · <xsl:value-of select="@change"/></p>
      <p><xsl:apply-templates/></p>
    </div>
  </xsl:template>

  <xsl:template match="wire" mode="change"><div class="change {@change}"><p><xsl:value-of select="."/></p></div></xsl:template>

  <xsl:template match="section" mode="change">
    <h3>
      <xsl:value-of select="@heading"/>
      <xsl:if test="@change != 'changed'"><xsl:text> </xsl:text><span class="badge {@change}"><xsl:value-of select="@change"/></span></xsl:if>
    </h3>
    <xsl:apply-templates mode="change"/>
  </xsl:template>

  <xsl:template match="excerpt" mode="change"><div class="excerpt"><xsl:apply-templates/></div></xsl:template>
  <xsl:template match="older | newer"><div class="text"><xsl:apply-templates/></div></xsl:template>

  <xsl:template match="unseen" mode="change">
    <p class="where">Notes, headings and markup that changed here:</p>
    <xsl:apply-templates mode="change"/>
  </xsl:template>

  <xsl:template match="text" mode="change"><div class="change {@change}"><p><xsl:apply-templates/></p></div></xsl:template>

  <xsl:template match="code" mode="change">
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
