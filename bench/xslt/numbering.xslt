<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text"/>
  <xsl:template match="/">
    <xsl:for-each select="events/event">
      <xsl:number format="I. "/>
      <xsl:value-of select="format-number(id * 1234.5, '#,##0.00')"/>
      <xsl:for-each select="tags/tag">
        <xsl:number level="multiple" count="event | tag" format=" 1.a"/>
        <xsl:number level="any" format=" (001)"/>
      </xsl:for-each>
      <xsl:text>&#10;</xsl:text>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
