<?xml version="1.0" encoding="UTF-8"?>
<!-- A request that was refused, or that failed. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui">
  <xsl:import href="_layout.xslt"/>
  <xsl:template name="title"><xsl:value-of select="title"/></xsl:template>

  <xsl:template name="content">
    <div class="card empty">
      <h1><xsl:value-of select="title"/></h1>
      <p><xsl:value-of select="detail"/></p>
      <xsl:if test="may-resend = 'true'"><p>Reload this page to send the form again.</p></xsl:if>
      <xsl:choose>
        <xsl:when test="is-public = 'true'"><a class="button" href="{hb:path('events_page')}">See the events</a></xsl:when>
        <xsl:otherwise><a class="button" href="{hb:path('admin_root')}">Go to the editor</a></xsl:otherwise>
      </xsl:choose>
    </div>
  </xsl:template>
</xsl:stylesheet>
