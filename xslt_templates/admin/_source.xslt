<?xml version="1.0" encoding="UTF-8"?>
<!-- How a calendar's source is doing, in a word. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui">
  <xsl:template name="state">
    <xsl:choose>
      <xsl:when test="last/outcome = 'failed'"><span class="badge bad">Failing</span></xsl:when>
      <xsl:when test="hold"><span class="badge warn">Held</span></xsl:when>
      <xsl:when test="follows = 'true' and last"><span class="badge good">Up to date</span></xsl:when>
      <xsl:when test="follows = 'true'"><span class="badge">Not fetched yet</span></xsl:when>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
