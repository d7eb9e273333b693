<?xml version="1.0" encoding="UTF-8"?>
<!-- Line drawings on a grid of 24. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui" exclude-result-prefixes="hb ui">
  <xsl:template match="ui:icon" mode="ui" name="icon">
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path>
        <xsl:attribute name="d">
          <xsl:choose>
            <xsl:when test="@name = 'events'">M4 6h16v14H4zM4 10.5h16M8.5 3.5v4M15.5 3.5v4</xsl:when>
            <xsl:when test="@name = 'import'">M12 15V4M7.5 8.5L12 4l4.5 4.5M4 15v5h16v-5</xsl:when>
            <xsl:when test="@name = 'calendars'">M12 3.5l9 4.5-9 4.5L3 8zM3 12l9 4.5 9-4.5M3 16l9 4.5 9-4.5</xsl:when>
            <xsl:when test="@name = 'people'">M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8M4.5 20.5c0-7 15-7 15 0</xsl:when>
            <xsl:when test="@name = 'widgets'">M4 4h16v6H4zM4 14h6v6H4zM14 14h6v6h-6z</xsl:when>
            <xsl:when test="@name = 'picture'">M3.5 5h17v14h-17zM3.5 16l5-5 5 5 2.5-2.5 4.5 4.5M16 9h.1</xsl:when>
            <xsl:when test="@name = 'repeat'">M4 12V7h15M16 4l3 3-3 3M20 12v5H5M8 14l-3 3 3 3</xsl:when>
            <xsl:when test="@name = 'plus'">M12 5v14M5 12h14</xsl:when>
          </xsl:choose>
        </xsl:attribute>
      </path>
    </svg>
  </xsl:template>
</xsl:stylesheet>
