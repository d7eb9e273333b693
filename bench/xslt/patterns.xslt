<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" encoding="UTF-8"/>
  <xsl:template match="/"><html><body><xsl:apply-templates/></body></html></xsl:template>
  <xsl:template match="events"><div><xsl:apply-templates select="*"/></div></xsl:template>
  <xsl:template match="event"><p><xsl:apply-templates select="*"/></p></xsl:template>
  <xsl:template match="event[id mod 7 = 0]" priority="1"><p class="seventh"><xsl:apply-templates select="*"/></p></xsl:template>
  <xsl:template match="event[1]" priority="2"><h1><xsl:apply-templates select="title"/></h1></xsl:template>
  <xsl:template match="event[last()]" priority="2"><h6><xsl:apply-templates select="title"/></h6></xsl:template>
  <xsl:template match="*[@nil = 'true']" priority="3"/>
  <xsl:template match="*[@type = 'integer']"><code><xsl:apply-templates/></code></xsl:template>
  <xsl:template match="*[@type = 'date']"><time><xsl:apply-templates/></time></xsl:template>
  <xsl:template match="*[@type = 'array']"><span><xsl:apply-templates select="*"/></span></xsl:template>
  <xsl:template match="event/title"><b><xsl:apply-templates/></b></xsl:template>
  <xsl:template match="title[contains(., 'Night')]" priority="1"><em><xsl:apply-templates/></em></xsl:template>
  <xsl:template match="/events/event/location"><i><xsl:apply-templates/></i></xsl:template>
  <xsl:template match="location[starts-with(., 'Harbour')]" priority="1"><u><xsl:apply-templates/></u></xsl:template>
  <xsl:template match="events//description"><small><xsl:apply-templates/></small></xsl:template>
  <xsl:template match="tags/tag"><kbd><xsl:apply-templates/></kbd></xsl:template>
  <xsl:template match="tag[2]" priority="1"><var><xsl:apply-templates/></var></xsl:template>
  <xsl:template match="tag/text()">#<xsl:value-of select="."/></xsl:template>
  <xsl:template match="url | uid | status | comment() | processing-instruction()"/>
</xsl:stylesheet>
