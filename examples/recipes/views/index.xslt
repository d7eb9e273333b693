<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:r="urn:recipes" exclude-result-prefixes="r">
  <xsl:output method="html" indent="no"/>

  <xsl:template match="/recipes">
    <xsl:for-each select="recipe">
      <p><a href="{r:path(id)}"><xsl:value-of select="title"/></a>, <xsl:value-of select="minutes"/> minutes</p>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
