<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text"/>
  <xsl:template match="/">
    <xsl:call-template name="fibonacci"><xsl:with-param name="n" select="14"/></xsl:call-template>
    <xsl:text> </xsl:text>
    <xsl:call-template name="total"><xsl:with-param name="event" select="events/event[1]"/></xsl:call-template>
  </xsl:template>
  <xsl:template name="fibonacci">
    <xsl:param name="n"/>
    <xsl:choose>
      <xsl:when test="$n &lt; 2"><xsl:value-of select="$n"/></xsl:when>
      <xsl:otherwise>
        <xsl:variable name="a">
          <xsl:call-template name="fibonacci"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template>
        </xsl:variable>
        <xsl:variable name="b">
          <xsl:call-template name="fibonacci"><xsl:with-param name="n" select="$n - 2"/></xsl:call-template>
        </xsl:variable>
        <xsl:value-of select="$a + $b"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>
  <xsl:template name="total">
    <xsl:param name="event"/>
    <xsl:param name="sum" select="0"/>
    <xsl:if test="not($event)"><xsl:value-of select="$sum"/></xsl:if>
    <xsl:if test="$event">
      <xsl:call-template name="total">
        <xsl:with-param name="event" select="$event/following-sibling::event[1]"/>
        <xsl:with-param name="sum" select="$sum + $event/id"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
