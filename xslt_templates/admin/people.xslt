<?xml version="1.0" encoding="UTF-8"?>
<!-- Everyone who has an account. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui">
  <xsl:import href="_layout.xslt"/>
  <xsl:variable name="section" select="'people'"/>
  <xsl:template name="title">People</xsl:template>

  <xsl:template name="content">
    <div class="heading">
      <h1>People</h1>
      <a class="button primary" href="{hb:path('admin_new_person')}"><ui:icon name="plus"/>Invite someone</a>
    </div>
    <ui:done name="saved" class="good">Saved.</ui:done>
    <ui:done name="removed" class="good">Removed. Their sessions and tokens have ended.</ui:done>
    <div class="card flush"><ul class="rows linked"><xsl:apply-templates select="people/*"/></ul></div>
  </xsl:template>

  <xsl:template match="people/*">
    <li>
      <span class="avatar" aria-hidden="true" data-initial="{substring(name, 1, 1)}"/>
      <div class="what">
        <div class="name">
          <a href="{hb:path('admin_person', id)}"><xsl:value-of select="name"/></a>
          <span class="badge"><ui:label name="{role}"/></span>
          <xsl:if test="invited-until"><span class="badge warn">Invited</span></xsl:if>
        </div>
        <div class="facts">
          <xsl:choose>
            <xsl:when test="calendars/@nil"><span>Every calendar</span></xsl:when>
            <xsl:when test="not(calendars/*)"><span>No calendars</span></xsl:when>
          </xsl:choose>
          <xsl:for-each select="calendars/*">
            <span><ui:dot color="{hb:calendar-color(.)}"/><xsl:value-of select="hb:calendar-name(.)"/></span>
          </xsl:for-each>
          <xsl:if test="email != ''"><span><xsl:value-of select="email"/></span></xsl:if>
          <xsl:for-each select="last-active-at[. != '']"><span>Last active <ui:moment><xsl:value-of select="."/></ui:moment></span></xsl:for-each>
        </div>
      </div>
    </li>
  </xsl:template>
</xsl:stylesheet>
