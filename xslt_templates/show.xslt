<?xml version="1.0" encoding="UTF-8"?>
<!-- One event: where it is, and what it is called. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" indent="no" encoding="UTF-8"/>

  <xsl:template match="/">
    <xsl:for-each select="event | events/event">
      <h1><xsl:value-of select="location"/></h1>
      <h4><xsl:value-of select="title"/></h4>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
