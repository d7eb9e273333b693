<?xml version="1.0" encoding="UTF-8"?>
<!-- Importing a file: choosing it, its preview, and the report. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui">
  <xsl:import href="_layout.xslt"/>
  <xsl:import href="_reading.xslt"/>
  <xsl:variable name="section" select="'import'"/>
  <xsl:template name="title">Import</xsl:template>

  <xsl:template name="content">
    <div class="heading">
      <h1>Import <xsl:value-of select="upload/name"/></h1>
      <xsl:if test="upload or imported"><p class="links"><a href="{hb:path('admin_import')}">Choose another file</a></p></xsl:if>
    </div>
    <ui:errors/>
    <xsl:choose>
      <xsl:when test="imported"><xsl:apply-templates select="imported"/></xsl:when>
      <xsl:when test="upload"><xsl:call-template name="correct"/></xsl:when>
      <xsl:otherwise><xsl:call-template name="choose"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="choose">
    <ui:form class="card narrow" group="import" action="{hb:path('admin_import')}" enctype="multipart/form-data">
      <ui:file name="file" required="" hint="You see the events before anything is stored.">
        <ui:icon name="import"/>
        <span>Drop a spreadsheet (.xlsx, .csv), a calendar (.ics), JSON or XML here, or choose a file</span>
      </ui:file>
      <xsl:call-template name="calendar"/>
      <div class="buttons"><button type="submit" class="primary">Preview</button></div>
    </ui:form>
  </xsl:template>

  <xsl:template name="calendar">
    <xsl:choose>
      <xsl:when test="calendars/*[2]">
        <ui:select name="calendar">
          <xsl:for-each select="calendars/*"><option value="{slug}"><xsl:value-of select="name"/></option></xsl:for-each>
        </ui:select>
      </xsl:when>
      <xsl:otherwise><input type="hidden" name="import[calendar]" value="{calendars/*/slug}"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="correct">
    <xsl:variable name="count" select="sum(preview/report/*[self::created or self::updated or self::withdrawn])"/>
    <xsl:if test="is-read-again = 'true'">
      <p class="note warn" role="alert">Nothing is imported yet. You changed how the file is read, so check the events once more.</p>
    </xsl:if>
    <ui:form group="import" action="{hb:path('admin_import')}">
      <input type="hidden" name="upload" value="{upload/key}"/>
      <input type="hidden" name="shown" value="{shown}"/>
      <input type="hidden" name="shown_sheet" value="{values/sheet}"/>
      <xsl:for-each select="kept/*">
        <input type="hidden" name="column[name]" value="{name}"/>
        <input type="hidden" name="column[meaning]" value="{meaning}"/>
      </xsl:for-each>
      <div class="columns">
        <xsl:if test="preview"><div><xsl:apply-templates select="preview"/></div></xsl:if>
        <div>
          <section class="card">
            <xsl:call-template name="calendar"/>
            <xsl:call-template name="reading-options"/>
          </section>
          <xsl:apply-templates select="preview/columns"/>
        </div>
      </div>
      <div class="buttons sticky">
        <button type="submit">Read it again</button>
        <xsl:if test="$count > 0">
          <button type="submit" name="intent" value="import" class="primary">
            <xsl:text>Import </xsl:text>
            <xsl:call-template name="counted"><xsl:with-param name="count" select="$count"/></xsl:call-template>
          </button>
        </xsl:if>
      </div>
    </ui:form>
  </xsl:template>

  <xsl:template match="imported">
    <p class="note good" role="status">
      <b><xsl:value-of select="name"/></b> is imported. <a href="{hb:path('admin_events')}">See the events</a>
    </p>
    <section class="card">
      <xsl:apply-templates select="report"/>
      <xsl:apply-templates select="report/changes"/>
    </section>
  </xsl:template>
</xsl:stylesheet>
