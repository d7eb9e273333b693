<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text"/>
  <xsl:variable name="lower" select="'abcdefghijklmnopqrstuvwxyz'"/>
  <xsl:variable name="upper" select="'ABCDEFGHIJKLMNOPQRSTUVWXYZ'"/>
  <xsl:template match="/">
    <xsl:for-each select="events/event">
      <xsl:value-of select="concat(translate(title, $lower, $upper), ' (', string-length(description), '): ')"/>
      <xsl:call-template name="capitals">
        <xsl:with-param name="text" select="concat(normalize-space(description), ' ')"/>
      </xsl:call-template>
      <xsl:text>&#10;</xsl:text>
    </xsl:for-each>
  </xsl:template>
  <xsl:template name="capitals">
    <xsl:param name="text"/>
    <xsl:if test="contains($text, ' ')">
      <xsl:variable name="word" select="substring-before($text, ' ')"/>
      <xsl:value-of select="concat(translate(substring($word, 1, 1), $lower, $upper), substring($word, 2), '_')"/>
      <xsl:call-template name="capitals">
        <xsl:with-param name="text" select="substring-after($text, ' ')"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
