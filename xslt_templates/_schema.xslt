<?xml version="1.0" encoding="UTF-8"?>
<!-- An event as schema.org data. Every value passes through hb:json, which makes it safe inside a script element. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" exclude-result-prefixes="hb">
  <xsl:template match="event" mode="schema">
    <xsl:variable name="address"><xsl:call-template name="address"/></xsl:variable>
    <script type="application/ld+json">
      <xsl:text>{"@context":"https://schema.org","@type":"Event"</xsl:text>
      <xsl:value-of select="concat(',&quot;name&quot;:', hb:json(title), ',&quot;url&quot;:', hb:json($address))"/>
      <xsl:text>,"eventStatus":"https://schema.org/Event</xsl:text>
      <xsl:choose>
        <xsl:when test="status = 'cancelled'">Cancelled"</xsl:when>
        <xsl:otherwise>Scheduled"</xsl:otherwise>
      </xsl:choose>
      <xsl:for-each select="starts-at[. != ''] | date[. != '' and ../starts-at = '']">
        <xsl:text>,"startDate":</xsl:text><xsl:value-of select="hb:json(.)"/>
      </xsl:for-each>
      <xsl:for-each select="ends-at[. != ''] | end-date[. != '' and ../ends-at = '']">
        <xsl:text>,"endDate":</xsl:text><xsl:value-of select="hb:json(.)"/>
      </xsl:for-each>
      <xsl:for-each select="description[. != '']">
        <xsl:text>,"description":</xsl:text><xsl:value-of select="hb:json(.)"/>
      </xsl:for-each>
      <xsl:for-each select="location[. != '']">
        <xsl:text>,"location":{"@type":"Place","name":</xsl:text><xsl:value-of select="hb:json(.)"/>
        <xsl:text>,"address":</xsl:text><xsl:value-of select="hb:json(.)"/>
        <xsl:text>}</xsl:text>
      </xsl:for-each>
      <xsl:text>}</xsl:text>
    </script>
  </xsl:template>
</xsl:stylesheet>
