<?xml version="1.0" encoding="UTF-8"?>
<!-- The list of events. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui">
  <xsl:import href="_layout.xslt"/>
  <xsl:import href="_rows.xslt"/>
  <xsl:variable name="section" select="'events'"/>
  <xsl:variable name="list" select="/page/values"/>
  <xsl:template name="title">Events</xsl:template>

  <xsl:template name="content">
    <div class="heading">
      <h1>Events</h1>
      <a class="button primary" href="{hb:path('admin_new_event', 'calendar', $list/calendar)}"><ui:icon name="plus"/>New event</a>
    </div>
    <xsl:apply-templates select="saved"/>
    <ui:done name="welcome" class="good">Your password is set. Next time, sign in as <b><xsl:value-of select="user/name"/></b>.</ui:done>
    <ui:done name="publish" class="good">Published.</ui:done>
    <ui:done name="unpublish" class="good">Moved to the drafts.</ui:done>
    <ui:done name="cancel" class="good">Cancelled. Visitors see it marked so, and you can undo that under Status.</ui:done>
    <ui:done name="move" class="good">Moved to the other calendar.</ui:done>
    <ui:done name="delete" class="good">Deleted.</ui:done>
    <ui:done name="none-chosen" class="warn">Nothing has changed: tick some events first.</ui:done>
    <ui:done name="no-calendar" class="warn">Nothing has changed: choose a calendar to move the events to.</ui:done>

    <nav class="tabs" aria-label="Events">
      <ui:tab name="upcoming"/><ui:tab name="past"/><ui:tab name="drafts"/><ui:tab name="pending"/><ui:tab name="withdrawn"/>
    </nav>
    <form class="filters" role="search" action="{hb:path('admin_events')}">
      <input type="hidden" name="tab" value="{$list/tab}"/>
      <input type="search" name="q" value="{$list/q}" aria-label="Search for" placeholder="Title, place or tag"/>
      <xsl:if test="calendars/*[2]">
        <ui:select name="calendar" class="bare">
          <option value="">All calendars</option>
          <xsl:apply-templates select="calendars/*"/>
        </ui:select>
      </xsl:if>
      <button type="submit">Search</button>
    </form>
    <xsl:choose>
      <xsl:when test="events/*"><xsl:call-template name="events"/></xsl:when>
      <xsl:otherwise><xsl:call-template name="nothing"/></xsl:otherwise>
    </xsl:choose>
    <xsl:if test="next or $list/after != ''">
      <nav class="pager" aria-label="Pages">
        <xsl:if test="$list/after != ''">
          <a class="button" href="{hb:path('admin_events', 'tab', $list/tab, 'q', $list/q, 'calendar', $list/calendar)}">First page</a>
        </xsl:if>
        <xsl:for-each select="next">
          <a class="button" rel="next"
             href="{hb:path('admin_events', 'tab', $list/tab, 'q', $list/q, 'calendar', $list/calendar, 'after', .)}">Next page</a>
        </xsl:for-each>
      </nav>
    </xsl:if>
  </xsl:template>

  <xsl:template match="calendars/*"><option value="{slug}"><xsl:value-of select="name"/></option></xsl:template>

  <xsl:template match="ui:tab" mode="ui">
    <a href="{hb:path('admin_events', 'tab', @name, 'q', $list/q, 'calendar', $list/calendar)}">
      <xsl:if test="@name = $list/tab"><xsl:attribute name="aria-current">page</xsl:attribute></xsl:if>
      <xsl:call-template name="label"/>
      <xsl:if test="@name = 'pending' and $page/pending > 0">
        <xsl:text> </xsl:text>
        <span class="count"><xsl:value-of select="$page/pending"/></span>
      </xsl:if>
    </a>
  </xsl:template>

  <xsl:template match="saved">
    <div class="note good" role="status">
      <p>
        <b><xsl:value-of select="title"/></b>
        <xsl:choose>
          <xsl:when test="visibility = 'public'"> is saved, and public.</xsl:when>
          <xsl:otherwise> is saved. Visitors cannot see it.</xsl:otherwise>
        </xsl:choose>
      </p>
      <xsl:if test="visibility = 'public'">
        <p class="links">
          <a href="{hb:path('widget', 'cards', 'layout', 'page', 'q', substring(title, 1, 30))}">See it in a widget</a>
          <a href="{hb:path('event_page', id)}">Open its page</a>
        </p>
      </xsl:if>
    </div>
  </xsl:template>

  <xsl:template name="events">
    <ui:form class="card flush several" action="{hb:path('admin_several_events')}">
      <xsl:for-each select="$list/tab | $list/q | $list/calendar">
        <input type="hidden" name="list[{name()}]" value="{.}"/>
      </xsl:for-each>
      <label class="check all" hidden=""><input type="checkbox" data-ticks="chosen"/><span>Tick all on this page</span></label>
      <div class="bar" role="group" aria-label="For the ticked events">
        <xsl:choose>
          <xsl:when test="$list/tab = 'upcoming' or $list/tab = 'past'">
            <button type="submit" name="intent" value="unpublish">Make draft</button>
          </xsl:when>
          <xsl:otherwise><button type="submit" name="intent" value="publish" class="primary">Publish</button></xsl:otherwise>
        </xsl:choose>
        <button type="submit" name="intent" value="cancel">Cancel events</button>
        <button type="submit" name="intent" value="delete" class="danger">Delete</button>
        <xsl:if test="calendars/*[2]">
          <span class="joined">
            <select name="to" aria-label="Calendar to move them to">
              <option value="">To calendar…</option>
              <xsl:apply-templates select="calendars/*"/>
            </select>
            <button type="submit" name="intent" value="move">Move</button>
          </span>
        </xsl:if>
      </div>
      <ul class="rows linked">
        <xsl:for-each select="events/*">
          <li>
            <label class="tick">
              <input type="checkbox" name="chosen" value="{id}{substring('/', 1, count(original-date))}{original-date}"
                     aria-label="{title} {hb:format-date(date, 'MMMd', '')}"/>
            </label>
            <xsl:call-template name="row"/>
          </li>
        </xsl:for-each>
      </ul>
    </ui:form>
  </xsl:template>

  <xsl:template name="nothing">
    <div class="card empty">
      <ui:icon name="events"/>
      <xsl:choose>
        <xsl:when test="not(calendars/*)"><h2>You have no calendars</h2><p>Ask an admin to give you one.</p></xsl:when>
        <xsl:when test="$list/q != ''"><h2>Nothing found</h2><p>Try fewer words, or another tab.</p></xsl:when>
        <xsl:when test="$list/tab = 'past'"><h2>No past events</h2><p>Events move here when they are over.</p></xsl:when>
        <xsl:when test="$list/tab = 'drafts'"><h2>No drafts</h2><p>A draft is seen by editors only, until you publish it.</p></xsl:when>
        <xsl:when test="$list/tab = 'pending'">
          <h2>Nothing is waiting</h2>
          <p>Events that visitors propose wait here, if a <a href="{hb:path('admin_calendars')}">calendar</a> takes submissions.</p>
        </xsl:when>
        <xsl:when test="$list/tab = 'withdrawn'">
          <h2>Nothing is withdrawn</h2>
          <p>When a followed calendar no longer has an event, it is hidden and kept here.</p>
        </xsl:when>
        <xsl:otherwise>
          <h2>Nothing is coming up</h2>
          <p><a href="{hb:path('admin_new_event', 'calendar', $list/calendar)}">Add an event</a>, or
            <a href="{hb:path('admin_import')}">import a file</a> that has many.</p>
        </xsl:otherwise>
      </xsl:choose>
    </div>
  </xsl:template>
</xsl:stylesheet>
