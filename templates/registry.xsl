<?xml version="1.0" encoding="UTF-8"?>
<!--
  Any registry, and their index. Input, with chrome.xsl's attributes: <registry name title version date count>
  holding <overview>, <legal>, <revision> and <entry id href kind key>, which holds <field name> and further
  entries; <registries> holding <overview> and <row>; or <static title> holding text. Output: HTML. No parameters.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:include href="chrome.xsl"/>
  <xsl:include href="listing.xsl"/>
  <xsl:include href="content.xsl"/>

  <xsl:template match="registry" mode="title"><xsl:value-of select="@title"/></xsl:template>

  <xsl:template match="registry" mode="main">
    <p><xsl:apply-templates select="overview"/></p>
    <p class="lead">
      Version <xsl:value-of select="@version"/> of <xsl:value-of select="@date"/>. Also as <a href="{@name}.xml">XML</a>
      and <a href="{@name}.json">JSON</a>. See <a href="index.html">all registries</a>.
    </p>
    <xsl:call-template name="filters"/>
    <xsl:for-each select="entry">
      <div class="entry" id="{@id}" data-entry=""><xsl:call-template name="entry"/></div>
    </xsl:for-each>
    <section class="appendices">
      <h2>Revision History</h2>
      <ol class="revisions"><xsl:apply-templates select="revision"/></ol>
      <h2>Legal Notice</h2>
      <p class="legal"><xsl:apply-templates select="legal"/></p>
    </section>
  </xsl:template>

  <!-- An entry's name, fields and nested entries. -->
  <xsl:template name="entry">
    <p class="entry-name">
      <xsl:if test="parent::entry"><span class="kind"><xsl:value-of select="@kind"/><xsl:text> </xsl:text></span></xsl:if>
      <code><xsl:value-of select="@key"/></code>
      <a class="permalink" href="{@href}" aria-label="Link to {@key}"/>
    </p>
    <xsl:if test="field"><dl class="record"><xsl:apply-templates select="field"/></dl></xsl:if>
    <xsl:for-each select="entry">
      <div class="entry" id="{@id}"><xsl:call-template name="entry"/></div>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="field">
    <dt>
      <xsl:choose>
        <xsl:when test="@name = 'desc'">description</xsl:when>
        <xsl:when test="@name = 'doc'">defined in</xsl:when>
        <xsl:when test="@name = 'ns'">namespace</xsl:when>
        <xsl:otherwise><xsl:value-of select="@name"/></xsl:otherwise>
      </xsl:choose>
    </dt>
    <dd><xsl:apply-templates/></dd>
  </xsl:template>

  <xsl:template match="revision">
    <li>
      <p class="revision">
        <span class="version">Version <xsl:value-of select="@version"/></span>
        <xsl:text> </xsl:text><span><xsl:value-of select="@date"/></span>
        <xsl:text> </xsl:text><span><xsl:value-of select="@initials"/></span>
      </p>
      <div><xsl:apply-templates/></div>
    </li>
  </xsl:template>

  <xsl:template match="static" mode="title"><xsl:value-of select="@title"/></xsl:template>

  <xsl:template match="static" mode="main">
    <xsl:apply-templates/>
    <p class="lead">See <a href="index.html">all registries</a>.</p>
  </xsl:template>

  <xsl:template match="registries" mode="title">The XMPP Registries</xsl:template>

  <xsl:template match="registries" mode="main">
    <p class="lead">The names and values that XEPs define, as the XMPP Registrar keeps them.</p>
    <xsl:apply-templates select="overview"/>
    <table class="rows">
      <thead><tr><th>Registry</th><th>Entries</th><th>Updated</th><th>Data</th></tr></thead>
      <tbody>
        <xsl:for-each select="row">
          <tr>
            <td class="title"><a href="{@name}.html"><xsl:value-of select="@title"/></a></td>
            <td class="minor"><xsl:value-of select="@entries"/></td>
            <td class="minor"><xsl:value-of select="@date"/></td>
            <td class="minor"><a href="{@name}.xml">XML</a> · <a href="{@name}.json">JSON</a></td>
          </tr>
        </xsl:for-each>
      </tbody>
    </table>
  </xsl:template>
</xsl:stylesheet>
