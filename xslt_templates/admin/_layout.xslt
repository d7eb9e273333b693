<?xml version="1.0" encoding="UTF-8"?>
<!--
  The frame of every page of the editor. A page gives the templates "title" and "content". What "content" writes goes
  through _controls.xslt, which turns its ui: elements into controls with their labels, values and errors.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui" xmlns:exsl="http://exslt.org/common"
                exclude-result-prefixes="hb ui exsl">
  <xsl:import href="_controls.xslt"/>
  <xsl:import href="_icons.xslt"/>
  <xsl:output method="html" indent="no" encoding="UTF-8" doctype-system="about:legacy-compat"/>

  <xsl:variable name="page" select="/page"/>
  <!-- A page overrides these: the part of the menu that it belongs to, and whether it stands alone, with no menu. -->
  <xsl:variable name="section" select="''"/>
  <xsl:variable name="is-alone" select="not($page/user)"/>
  <xsl:template name="head"/>

  <xsl:template match="/page">
    <xsl:variable name="body">
      <xsl:choose>
        <xsl:when test="$is-alone">
          <main class="alone">
            <p class="brand"><xsl:value-of select="site"/></p>
            <xsl:call-template name="content"/>
          </main>
        </xsl:when>
        <xsl:otherwise>
          <div class="shell">
            <a class="skip" href="#main">Skip to the content</a>
            <xsl:call-template name="menu"/>
            <main id="main"><xsl:call-template name="content"/></main>
          </div>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <html lang="en">
      <head>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <meta name="color-scheme" content="light dark"/>
        <title>
          <xsl:if test="errors/*">Error: </xsl:if>
          <xsl:call-template name="title"/>
          <xsl:value-of select="concat(' · ', site)"/>
        </title>
        <link rel="icon" href="data:,"/>
        <xsl:call-template name="head"/>
        <link rel="stylesheet" href="{hb:path('asset', 'editor', 'format', 'css')}"/>
        <script type="module" src="{hb:path('asset', 'editor', 'format', 'js')}"/>
      </head>
      <body><xsl:apply-templates select="exsl:node-set($body)/*" mode="ui"/></body>
    </html>
  </xsl:template>

  <xsl:template name="menu">
    <header class="side">
      <a class="brand" href="{hb:path('admin_root')}"><span><xsl:value-of select="site"/></span></a>
      <nav aria-label="Editor">
        <ui:section name="events" href="{hb:path('admin_events')}">Events</ui:section>
        <ui:section name="import" href="{hb:path('admin_import')}">Import</ui:section>
        <ui:section name="calendars" href="{hb:path('admin_calendars')}">Calendars</ui:section>
        <xsl:if test="user/role = 'admin'">
          <ui:section name="people" href="{hb:path('admin_people')}">People</ui:section>
        </xsl:if>
        <ui:section name="widgets" href="{hb:path('root')}">Widgets</ui:section>
      </nav>
      <div class="me">
        <a href="{hb:path('admin_account')}" aria-label="Your account: {user/name}">
          <span class="avatar" aria-hidden="true" data-initial="{substring(user/name, 1, 1)}"/>
          <span><xsl:value-of select="user/name"/></span>
        </a>
        <ui:form action="{hb:path('admin_sign_out')}"><button type="submit" class="quiet">Sign out</button></ui:form>
      </div>
    </header>
  </xsl:template>

  <xsl:template match="ui:section" mode="ui">
    <a href="{@href}">
      <xsl:if test="@name = $section"><xsl:attribute name="aria-current">true</xsl:attribute></xsl:if>
      <xsl:call-template name="icon"/>
      <xsl:value-of select="."/>
    </a>
  </xsl:template>

  <!-- What has just happened. The query only chooses among these, so no link can put words on a page. -->
  <xsl:template match="ui:done" mode="ui">
    <xsl:if test="@name = $page/done">
      <p class="note {@class}" role="status"><xsl:apply-templates mode="ui"/></p>
    </xsl:if>
  </xsl:template>

  <xsl:template match="ui:moment" mode="ui">
    <time datetime="{.}"><xsl:value-of select="hb:format-date(., 'yMMMdjm', '')"/></time>
  </xsl:template>

  <!-- A calendar's colour. The content policy allows no style attribute. -->
  <xsl:template match="ui:dot" mode="ui">
    <svg class="dot" viewBox="0 0 2 2" aria-hidden="true"><circle cx="1" cy="1" r="1" fill="{@color}"/></svg>
  </xsl:template>

  <!-- Text to pass on, such as a link. -->
  <xsl:template match="ui:copy" mode="ui">
    <div class="copy">
      <input id="{@id}" readonly="" value="{.}" aria-label="{@label}"/>
      <button type="button" data-copy="{@id}" hidden="">Copy</button>
    </div>
  </xsl:template>
</xsl:stylesheet>
