<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="xml" encoding="UTF-8"/>
  <xsl:template match="/events">
    <lists>
      <xsl:for-each select="event">
        <xsl:sort select="location"/>
        <xsl:sort select="date" order="descending"/>
        <a><xsl:value-of select="id"/></a>
      </xsl:for-each>
      <xsl:for-each select="event">
        <xsl:sort select="id * 7919 mod 1009" data-type="number"/>
        <b><xsl:value-of select="id"/></b>
      </xsl:for-each>
    </lists>
  </xsl:template>
</xsl:stylesheet>
