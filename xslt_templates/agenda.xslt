<?xml version="1.0" encoding="UTF-8"?>
<!-- Events under a heading for each day. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" exclude-result-prefixes="hb">
  <xsl:import href="_parts.xslt"/>
  <hb:about>A programme, grouped by day.</hb:about>

  <xsl:key name="on" match="event" use="date"/>

  <xsl:template match="/">
    <div class="hb hb-agenda">
      <xsl:call-template name="heading"/>
      <!-- The first event of each day stands for the day. -->
      <xsl:for-each select="$events[generate-id() = generate-id(key('on', date))]">
        <xsl:sort select="number(date = '')" data-type="number"/>
        <xsl:sort select="translate(date, '-', '')" data-type="number"/>
        <section class="hb-day">
          <xsl:element name="{$subheading}">
            <xsl:attribute name="class">hb-day-name</xsl:attribute>
            <xsl:apply-templates select="date"/>
          </xsl:element>
          <ul class="hb-list"><xsl:apply-templates select="key('on', date)"/></ul>
        </section>
      </xsl:for-each>
      <xsl:call-template name="empty"/>
    </div>
  </xsl:template>

  <xsl:template match="date">
    <time datetime="{.}">
      <xsl:call-template name="language"/>
      <span class="hb-weekday"><xsl:value-of select="hb:format-date(., 'EEEE', $lang)"/></span>
      <xsl:text> </xsl:text>
      <span class="hb-date"><xsl:value-of select="hb:format-date(., 'yMMMMd', $lang)"/></span>
    </time>
  </xsl:template>

  <xsl:template match="date[. = '']"><xsl:value-of select="$label-undated"/></xsl:template>

  <xsl:template match="event">
    <li class="hb-slot hb-{status}">
      <div class="hb-time">
        <xsl:if test="date != '' or start-time != ''"><xsl:call-template name="hours"/></xsl:if>
      </div>
      <div>
        <div class="hb-title"><xsl:call-template name="title"/></div>
        <xsl:if test="end-date != '' and end-date != date">
          <div class="hb-when"><xsl:call-template name="when"/></div>
        </xsl:if>
        <xsl:call-template name="place"/>
      </div>
    </li>
  </xsl:template>
</xsl:stylesheet>
