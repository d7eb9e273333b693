<?xml version="1.0" encoding="UTF-8"?>
<!-- Asks before events are deleted or a series is changed, and which dates of a series are meant. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui">
  <xsl:import href="_layout.xslt"/>
  <xsl:import href="_rows.xslt"/>
  <xsl:variable name="section" select="'events'"/>
  <xsl:variable name="has-scope" select="/page[intent = 'cancel' or intent = 'delete']/events/*/original-date"/>

  <xsl:template name="title">
    <xsl:call-template name="label"><xsl:with-param name="name" select="intent"/></xsl:call-template>
    <xsl:text> </xsl:text>
    <xsl:choose>
      <xsl:when test="events/*[2]">these <xsl:value-of select="count(events/*)"/> events?</xsl:when>
      <xsl:otherwise>this event?</xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="content">
    <div class="heading"><h1><xsl:call-template name="title"/></h1></div>
    <ui:errors/>
    <div class="card flush"><xsl:apply-templates select="events" mode="plain"/></div>
    <ui:form class="card" action="{hb:path('admin_several_events')}">
      <input type="hidden" name="confirmed" value="true"/>
      <input type="hidden" name="to" value="{to}"/>
      <xsl:for-each select="list/*"><input type="hidden" name="list[{name()}]" value="{.}"/></xsl:for-each>
      <xsl:for-each select="events/*">
        <input type="hidden" name="chosen" value="{id}{substring('/', 1, count(original-date))}{original-date}"/>
      </xsl:for-each>
      <xsl:if test="$has-scope">
        <ui:choices name="scope" type="radio" label="It repeats. Which dates?">
          <option value="this">This one</option>
          <option value="following">This and following</option>
          <option value="all">All dates</option>
        </ui:choices>
      </xsl:if>
      <xsl:if test="events/*[repeats != '' and not(original-date and $has-scope)]">
        <p>This is for all dates of an event that repeats.</p>
      </xsl:if>
      <xsl:if test="intent = 'delete'">
        <p>Deleting cannot be undone. To tell visitors that something is off, cancel it instead.</p>
      </xsl:if>
      <div class="buttons">
        <button type="submit" name="intent" value="{intent}" class="primary danger">Yes, <xsl:value-of select="intent"/></button>
        <a class="button" href="{hb:path('admin_events', 'tab', list/tab, 'q', list/q, 'calendar', list/calendar)}">No, go back</a>
      </div>
    </ui:form>
  </xsl:template>
</xsl:stylesheet>
