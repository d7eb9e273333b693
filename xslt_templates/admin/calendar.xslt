<?xml version="1.0" encoding="UTF-8"?>
<!-- A calendar's source and its last sync. With <values>, which only admins get, also its settings. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui">
  <xsl:import href="_layout.xslt"/>
  <xsl:import href="_reading.xslt"/>
  <xsl:import href="_source.xslt"/>
  <xsl:variable name="section" select="'calendars'"/>

  <xsl:template name="title">
    <xsl:value-of select="calendar/name"/>
    <xsl:if test="not(calendar)">New calendar</xsl:if>
  </xsl:template>

  <xsl:template name="content">
    <div class="heading">
      <h1><xsl:call-template name="title"/></h1>
      <xsl:for-each select="calendar">
        <xsl:call-template name="state"/>
        <p class="links"><a href="{hb:path('admin_events', 'calendar', slug)}">See its events</a></p>
      </xsl:for-each>
    </div>
    <ui:errors/>
    <ui:done name="saved" class="good">Saved.</ui:done>
    <xsl:apply-templates select="calendar/hold"/>
    <div class="columns">
      <xsl:if test="preview or calendar[follows = 'true' or last or is-open = 'true']">
        <div>
          <xsl:apply-templates select="preview"/>
          <xsl:apply-templates select="calendar[follows = 'true' or last]"/>
          <xsl:apply-templates select="calendar/is-open[. = 'true']"/>
        </div>
      </xsl:if>
      <div>
        <xsl:choose>
          <xsl:when test="values"><xsl:call-template name="settings"/></xsl:when>
          <xsl:otherwise><p class="note">Only an admin can change this calendar's settings.</p></xsl:otherwise>
        </xsl:choose>
        <xsl:if test="values and calendar/slug != 'main'"><xsl:call-template name="delete"/></xsl:if>
      </div>
    </div>
  </xsl:template>

  <!-- A test reads the feed as an import would, whose counts of new and changed events are not those of a sync. -->
  <xsl:template match="preview/report" mode="figures">
    <p class="note good">It works, and has <xsl:call-template name="counted">
      <xsl:with-param name="count" select="created + updated + unchanged"/>
    </xsl:call-template>. Nothing is stored until you save.</p>
  </xsl:template>

  <xsl:template match="hold">
    <ui:form class="note warn" action="{hb:path('admin_sync_calendar', ../slug)}">
      <h2>The source has lost <xsl:value-of select="count"/> of its <xsl:value-of select="upcoming"/> upcoming events</h2>
      <p>That may be a fault there, so the missing ones are still shown. They are withdrawn when you confirm it, or when the
        source has said the same for a day.</p>
      <xsl:choose>
        <xsl:when test="../follows = 'true'">
          <div class="buttons">
            <button type="submit" name="confirmed" value="{missing}" class="primary danger">Confirm, and withdraw them</button>
          </div>
        </xsl:when>
        <xsl:otherwise><p>This calendar is synced from files: confirm it by running that import with <code>--force</code>.</p></xsl:otherwise>
      </xsl:choose>
    </ui:form>
  </xsl:template>

  <xsl:template match="calendar">
    <ui:form class="card" action="{hb:path('admin_sync_calendar', slug)}">
      <h2>Last sync</h2>
      <p class="facts">
        <xsl:for-each select="last/at"><span><ui:moment><xsl:value-of select="."/></ui:moment></span></xsl:for-each>
        <xsl:for-each select="due-at"><span>Next: <ui:moment><xsl:value-of select="."/></ui:moment></span></xsl:for-each>
      </p>
      <xsl:for-each select="last[outcome = 'failed']">
        <div class="note bad">
          <p>It failed, and the events stay as they are: <xsl:value-of select="error"/></p>
          <xsl:for-each select="succeeded-at"><p>It last worked on <ui:moment><xsl:value-of select="."/></ui:moment>.</p></xsl:for-each>
        </div>
      </xsl:for-each>
      <xsl:apply-templates select="last/report[*]"/>
      <xsl:for-each select="news">
        <h3>Last changes <small><ui:moment><xsl:value-of select="at"/></ui:moment></small></h3>
        <xsl:apply-templates select="changes"/>
      </xsl:for-each>
      <xsl:if test="follows = 'true'"><div class="buttons"><button type="submit">Fetch now</button></div></xsl:if>
    </ui:form>
  </xsl:template>

  <xsl:template match="is-open">
    <section class="card">
      <h2>Submissions</h2>
      <p class="hint">Visitors propose events on <a href="{hb:path('submit_calendar', ../slug)}">this form</a>. Link to it from your site.</p>
      <ui:copy id="submit-link" label="Address of the form"><xsl:value-of select="hb:url('submit_calendar', ../slug)"/></ui:copy>
    </section>
  </xsl:template>

  <xsl:template name="settings">
    <ui:form group="calendar" action="{hb:path('admin_calendars')}" data-guarded="">
      <xsl:for-each select="calendar">
        <xsl:attribute name="action"><xsl:value-of select="hb:path('admin_calendar', slug)"/></xsl:attribute>
      </xsl:for-each>
      <input type="hidden" name="opened" value="{opened}"/>
      <section class="card">
        <div class="named"><ui:input name="name" required="" autocomplete="off"/><ui:input name="color" type="color"/></div>
        <xsl:if test="not(calendar)">
          <ui:input name="slug" autocapitalize="none" hint="For links, such as live-music. Left empty, it follows the name."/>
        </xsl:if>
        <ui:check name="takes_submissions" label="Visitors may propose events"/>
      </section>
      <section class="card">
        <h2>Follow a source</h2>
        <ui:input name="source_url" inputmode="url" autocomplete="off" autocapitalize="none" spellcheck="false"
                  hint="An iCalendar link, a shared Google Sheet, or any file that can be imported. Only admins see it."/>
        <ui:input name="refresh_minutes" type="number" min="1"/>
        <xsl:call-template name="reading-options"/>
        <ui:hidden name="map"/>
      </section>
      <xsl:apply-templates select="preview/columns"/>
      <div class="buttons sticky">
        <button type="submit" class="primary">Save</button>
        <button type="submit" name="intent" value="test" formnovalidate="">Test the address</button>
      </div>
    </ui:form>
  </xsl:template>

  <xsl:template name="delete">
    <details class="card">
      <xsl:if test="errors/*/name = 'force'"><xsl:attribute name="open"/></xsl:if>
      <summary>Delete this calendar</summary>
      <ui:form group="calendar" action="{hb:path('admin_delete_calendar', calendar/slug)}">
        <ui:check name="force" label="Delete its events too"/>
        <div class="buttons"><button type="submit" class="primary danger">Yes, delete</button></div>
      </ui:form>
    </details>
  </xsl:template>
</xsl:stylesheet>
