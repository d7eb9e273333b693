<?xml version="1.0" encoding="UTF-8"?>
<!-- The form on which visitors propose an event. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui">
  <xsl:import href="_layout.xslt"/>
  <xsl:template name="title">Propose an event</xsl:template>

  <xsl:template name="content">
    <xsl:variable name="address" select="hb:path('submit_calendar', calendar/slug)"/>
    <xsl:choose>
      <xsl:when test="done = 'sent'">
        <div class="card empty">
          <ui:icon name="events"/>
          <h1>Thank you</h1>
          <p>An editor will look at your event before it is shown.</p>
          <p class="links">
            <a href="{$address}">Propose another</a>
            <a href="{hb:path('events_page', 'calendar', calendar/slug)}">See the events</a>
          </p>
        </div>
      </xsl:when>
      <xsl:otherwise>
        <ui:form class="wide" action="{$address}"><xsl:call-template name="fields"/></ui:form>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="fields">
    <section class="card" group="event">
      <h1>Propose an event<xsl:if test="hb:calendar-count() > 1"> for <xsl:value-of select="calendar/name"/></xsl:if></h1>
      <p class="hint">An editor looks at it before it is shown. Only the title is needed.</p>
      <ui:errors/>
      <ui:input name="title" class="large" required=""/>
      <div class="times">
        <ui:input name="date" type="date"/>
        <ui:input name="start_time" type="time"/>
        <ui:input name="end_time" type="time"/>
      </div>
      <ui:input name="end_date" type="date" hint="Only if it lasts several days."/>
      <ui:input name="location"/>
      <ui:input name="address" autocomplete="off"/>
      <ui:textarea name="description" rows="6"/>
      <div class="pair"><ui:input name="organizer"/><ui:input name="price"/></div>
      <div class="pair">
        <ui:input name="url" inputmode="url" autocapitalize="none"/>
        <ui:input name="ticket_url" inputmode="url" autocapitalize="none"/>
      </div>
    </section>
    <section class="card" group="submission">
      <h2>About you</h2>
      <p class="hint">Only the editors see this. It is never published.</p>
      <div class="pair">
        <ui:input name="name" label="Your name" autocomplete="name" maxlength="200"/>
        <ui:input name="contact" autocomplete="email" maxlength="200"/>
      </div>
      <ui:textarea name="note" label="A note for the editors" rows="2" maxlength="2000"/>
      <div class="aside" aria-hidden="true">
        <ui:input name="homepage" label="Leave this empty" tabindex="-1" autocomplete="off"/>
      </div>
      <div class="buttons"><button type="submit" class="primary">Submit the event</button></div>
    </section>
  </xsl:template>
</xsl:stylesheet>
