<?xml version="1.0" encoding="UTF-8"?>
<!-- An event as a line in a list. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui">
  <xsl:import href="../_words.xslt"/>
  <xsl:import href="../_when.xslt"/>

  <xsl:template name="row">
    <xsl:param name="is-linked" select="may-edit = 'true'"/>
    <span class="leaf" aria-hidden="true" data-month="{hb:format-date(date, 'MMM', '')}" data-day="{hb:day-number(date, '')}"/>
    <div class="what">
      <div class="name">
        <xsl:choose>
          <xsl:when test="$is-linked"><xsl:call-template name="edit-link"/></xsl:when>
          <xsl:otherwise><strong><xsl:value-of select="title"/></strong></xsl:otherwise>
        </xsl:choose>
        <xsl:call-template name="badges"/>
      </div>
      <div class="facts">
        <span><xsl:call-template name="when"/></span>
        <xsl:if test="location != ''"><span><xsl:value-of select="location"/></span></xsl:if>
      </div>
      <div class="facts">
        <xsl:if test="repeats != ''"><span><ui:icon name="repeat"/><xsl:value-of select="repeats"/></span></xsl:if>
        <xsl:if test="hb:calendar-count() > 1 and hb:calendar-name(calendar) != ''">
          <span><ui:dot color="{hb:calendar-color(calendar)}"/><xsl:value-of select="hb:calendar-name(calendar)"/></span>
        </xsl:if>
      </div>
      <xsl:for-each select="more/*">
        <div class="facts"><span><b><ui:label name="{name}"/>: </b><xsl:value-of select="value"/></span></div>
      </xsl:for-each>
    </div>
    <xsl:for-each select="thumbnail"><img class="thumbnail" src="{.}" alt="" loading="lazy"/></xsl:for-each>
  </xsl:template>

  <xsl:template name="edit-link">
    <a href="{hb:path('admin_edit_event', id, 'occurrence', original-date)}"><xsl:value-of select="title"/></a>
  </xsl:template>

  <xsl:template name="badges">
    <xsl:if test="visibility != 'public' and not($page/values/tab)">
      <span class="badge"><ui:label name="{visibility}"/></span>
    </xsl:if>
    <xsl:if test="status = 'cancelled'"><span class="badge bad">Cancelled</span></xsl:if>
    <xsl:if test="status = 'tentative'"><span class="badge warn">To be confirmed</span></xsl:if>
    <xsl:if test="sold-out = 'true'"><span class="badge">Sold out</span></xsl:if>
  </xsl:template>

  <xsl:template match="events" mode="plain">
    <ul class="rows">
      <xsl:for-each select="*">
        <li><xsl:call-template name="row"><xsl:with-param name="is-linked" select="false()"/></xsl:call-template></li>
      </xsl:for-each>
    </ul>
  </xsl:template>

  <!-- "1 event", "3 events" -->
  <xsl:template name="counted">
    <xsl:param name="count" select="."/>
    <xsl:param name="what" select="'event'"/>
    <xsl:value-of select="concat(format-number($count, '#,##0'), ' ', $what, substring('s', 1, number($count != 1)))"/>
  </xsl:template>
</xsl:stylesheet>
