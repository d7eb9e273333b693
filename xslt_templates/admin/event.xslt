<?xml version="1.0" encoding="UTF-8"?>
<!-- The form of an event, new or stored. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui" xmlns:str="http://exslt.org/strings"
                exclude-result-prefixes="hb ui str">
  <xsl:import href="_layout.xslt"/>
  <xsl:import href="_rows.xslt"/>
  <xsl:import href="_event-buttons.xslt"/>
  <xsl:import href="_event-notices.xslt"/>
  <xsl:import href="_event-repeat.xslt"/>
  <xsl:variable name="section" select="'events'"/>

  <xsl:template name="title">
    <xsl:choose>
      <xsl:when test="event">Edit event</xsl:when>
      <xsl:otherwise>New event</xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="head">
    <meta name="trix-csp-nonce" content="{nonce}"/>
    <link rel="stylesheet" href="{hb:path('asset', 'trix', 'format', 'css')}"/>
    <script defer="" src="{hb:path('asset', 'trix', 'format', 'js')}"/>
    <script type="module" src="{hb:path('asset', 'editor-event', 'format', 'js')}"/>
    <script type="module" src="{hb:path('asset', 'editor-text', 'format', 'js')}"/>
  </xsl:template>

  <xsl:template name="content">
    <div class="heading">
      <h1><xsl:call-template name="title"/></h1>
      <xsl:for-each select="event">
        <xsl:call-template name="badges"/>
        <p class="links">
          <xsl:if test="visibility = 'public'">
            <a href="{hb:path('event_page', id, 'occurrence', original-date)}">Open its page</a>
          </xsl:if>
          <a href="{hb:path('admin_duplicate_event', id)}">Duplicate</a>
          <a class="danger" href="{hb:path('admin_delete_event', id, 'occurrence', original-date)}">Delete</a>
        </p>
      </xsl:for-each>
    </div>
    <ui:form class="event" group="event" action="{$action}" enctype="multipart/form-data" data-guarded="">
      <input type="hidden" name="opened" value="{opened}"/>
      <xsl:for-each select="opened-series"><input type="hidden" name="opened_series" value="{.}"/></xsl:for-each>
      <input type="hidden" name="addressed" value="{addressed}"/>
      <xsl:if test="is-partial-copy = 'true'">
        <p class="note warn">Dates that were added to the series, or edited one by one, are not copied.</p>
      </xsl:if>
      <ui:errors/>
      <xsl:apply-templates select="clashes[*] | twins | dropped"/>
      <xsl:apply-templates select="sender | origin"/>
      <xsl:apply-templates select="event[repeats != '']"/>
      <div class="columns">
        <div>
          <section class="card">
            <ui:input name="title" class="large" required="" autocomplete="off">
              <xsl:if test="not(event or errors/* or values/title != '')"><xsl:attribute name="autofocus"/></xsl:if>
            </ui:input>
            <xsl:call-template name="times"/>
            <xsl:call-template name="repeat"/>
          </section>
          <section class="card">
            <ui:input name="location" list="places" autocomplete="off"/>
            <ui:input name="address" autocomplete="off" hint="A place that you have used before brings its address."/>
            <ui:textarea name="description" rows="7"/>
            <ui:hidden name="description_html"/>
          </section>
        </div>
        <div>
          <xsl:call-template name="poster"/>
          <xsl:call-template name="particulars"/>
        </div>
      </div>
      <div class="buttons sticky">
        <xsl:call-template name="save-buttons"/>
        <button type="submit" name="intent" value="preview">Preview</button>
        <noscript>
          <input type="hidden" name="plain" value="true"/>
          <button type="submit" name="intent" value="show" formaction="{$action}#repetition" formnovalidate="">Show the dates</button>
        </noscript>
      </div>
    </ui:form>
    <xsl:call-template name="suggestions"/>
  </xsl:template>

  <xsl:template match="event[original-date]">
    <section class="card">
      <ui:choices name="scope" group="" type="radio" class="inline" label="This event repeats. Which dates are you changing?">
        <option value="this">This one</option>
        <option value="following">This and following</option>
        <option value="all">All dates</option>
      </ui:choices>
      <p class="hint">You have opened <xsl:value-of select="hb:format-date(date, 'yMMMMEEEEd', '')"/>. To move the first
        date, <a href="{hb:path('admin_edit_event', id)}">edit the whole series</a>.</p>
    </section>
  </xsl:template>

  <xsl:template match="event">
    <p class="note">This event repeats, and a change here is for all dates. To change one date, or those from a date on,
      open it in <a href="#dates">the list of dates</a>.</p>
  </xsl:template>

  <xsl:template name="times">
    <div class="times">
      <ui:input name="date" type="date"/>
      <ui:input name="start_time" type="time"/>
      <ui:input name="end_time" type="time"/>
    </div>
    <label class="check" hidden=""><input type="checkbox" id="all-day"/><span>All day</span></label>
    <p class="hint">With no times, it lasts all day. An end before the start is on the next morning. With no date, it is
      "to be announced".</p>
    <details>
      <xsl:if test="values/end-date != '' or values/time-zone != hb:time-zone() or errors/*[name = 'end_date' or name = 'time_zone']">
        <xsl:attribute name="open"/>
      </xsl:if>
      <summary>Several days, or another time zone</summary>
      <div class="pair">
        <ui:input name="end_date" type="date"/>
        <ui:input name="time_zone" list="zones" autocomplete="off" spellcheck="false"/>
      </div>
    </details>
    <div id="live-twins" aria-live="polite"/>
  </xsl:template>

  <xsl:template name="poster">
    <section class="card">
      <ui:file name="image" accept="image/*" data-most-bytes="{most-poster-bytes}">
        <xsl:for-each select="poster"><img src="{.}" alt="The poster"/></xsl:for-each>
        <ui:icon name="picture"/>
        <span>Drop a picture here, choose one, or take a photo</span>
      </ui:file>
      <xsl:if test="poster">
        <ui:hidden name="image_url"/>
        <ui:check name="remove_poster" group="" label="Remove the poster"/>
      </xsl:if>
      <ui:input name="image_alt" autocomplete="off" hint="Its alt text, for people who cannot see it."/>
    </section>
  </xsl:template>

  <xsl:template name="particulars">
    <section class="card">
      <xsl:choose>
        <xsl:when test="calendars/*[2] or not(calendars/*/slug = values/calendar)">
          <ui:select name="calendar">
            <xsl:for-each select="calendars/*"><option value="{slug}"><xsl:value-of select="name"/></option></xsl:for-each>
          </ui:select>
        </xsl:when>
        <xsl:otherwise><ui:hidden name="calendar"/></xsl:otherwise>
      </xsl:choose>
      <ui:input name="tags" list="known-tags" autocomplete="off" autocapitalize="none" hint="With commas between them."/>
      <div class="pair">
        <ui:input name="price" placeholder="£8 / £5"/>
        <ui:select name="status">
          <option value="confirmed">Confirmed</option>
          <option value="tentative">To be confirmed</option>
          <option value="cancelled">Cancelled</option>
        </ui:select>
      </div>
      <ui:input name="ticket_url" inputmode="url" autocapitalize="none" spellcheck="false"/>
      <ui:check name="sold_out"/>
      <details>
        <xsl:if test="values/url != '' or values/organizer != '' or values/extras != '' or (values/image-url != '' and not(poster))
                      or errors/*[name = 'image_url']">
          <xsl:attribute name="open"/>
        </xsl:if>
        <summary>Website, organiser and more</summary>
        <ui:input name="url" inputmode="url" autocapitalize="none" spellcheck="false"/>
        <ui:input name="organizer"/>
        <xsl:if test="not(poster)">
          <ui:input name="image_url" inputmode="url" autocapitalize="none" spellcheck="false"
                    hint="In place of a poster of your own."/>
        </xsl:if>
        <ui:textarea name="extras" rows="3" hint="One on each line, such as speaker: The harbour master"/>
      </details>
    </section>
  </xsl:template>

  <xsl:template name="suggestions">
    <datalist id="places">
      <xsl:for-each select="suggestions/places/*"><option value="{name}" data-address="{address}"/></xsl:for-each>
    </datalist>
    <datalist id="known-tags">
      <xsl:for-each select="suggestions/tags/*[not(contains(., ','))]"><option value="{.}"/></xsl:for-each>
    </datalist>
    <datalist id="zones"><xsl:for-each select="str:tokenize(zones)"><option value="{.}"/></xsl:for-each></datalist>
  </xsl:template>
</xsl:stylesheet>
