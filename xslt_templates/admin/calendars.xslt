<?xml version="1.0" encoding="UTF-8"?>
<!-- The calendars that the signed-in person may edit. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui">
  <xsl:import href="_layout.xslt"/>
  <xsl:import href="_source.xslt"/>
  <xsl:variable name="section" select="'calendars'"/>
  <xsl:template name="title">Calendars</xsl:template>

  <xsl:template name="content">
    <div class="heading">
      <h1>Calendars</h1>
      <xsl:if test="user/role = 'admin'">
        <a class="button primary" href="{hb:path('admin_new_calendar')}"><ui:icon name="plus"/>New calendar</a>
      </xsl:if>
    </div>
    <ui:done name="saved" class="good">Saved.</ui:done>
    <ui:done name="removed" class="good">The calendar is deleted.</ui:done>
    <xsl:if test="calendars/*">
      <div class="card flush"><ul class="rows linked"><xsl:apply-templates select="calendars/*"/></ul></div>
    </xsl:if>
    <p class="hint">A calendar can follow a Google or Outlook calendar, a shared sheet or any feed, and then keeps itself up to date.</p>
  </xsl:template>

  <xsl:template match="calendars/*">
    <li>
      <span class="swatch"><ui:dot color="{color}"/></span>
      <div class="what">
        <div class="name">
          <a href="{hb:path('admin_calendar', slug)}"><xsl:value-of select="name"/></a>
          <xsl:call-template name="state"/>
        </div>
        <div class="facts">
          <xsl:if test="follows = 'false' and not(last)"><span>Kept here</span></xsl:if>
          <xsl:for-each select="last">
            <span>Last sync <ui:moment><xsl:value-of select="at"/></ui:moment></span>
            <xsl:for-each select="report[*]">
              <span><xsl:value-of select="concat(created, ' new, ', updated, ' changed, ', withdrawn, ' withdrawn')"/></span>
            </xsl:for-each>
          </xsl:for-each>
          <xsl:if test="is-open = 'true'"><span>Takes submissions</span></xsl:if>
        </div>
      </div>
    </li>
  </xsl:template>
</xsl:stylesheet>
