<?xml version="1.0" encoding="UTF-8"?>
<!-- A file or a feed as it was read, and the controls that correct the reading. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui">
  <xsl:import href="_rows.xslt"/>
  <xsl:import href="_report.xslt"/>

  <xsl:template match="preview">
    <section class="card" id="reading">
      <h2>As it was read</h2>
      <xsl:for-each select="refusal"><p class="note bad" role="alert">It cannot be used yet: <xsl:value-of select="."/></p></xsl:for-each>
      <xsl:apply-templates select="report"/>
      <xsl:if test="events/*">
        <div class="scroll" role="group" tabindex="0" aria-label="The events"><xsl:apply-templates select="events" mode="plain"/></div>
        <xsl:if test="count(events/*) &lt; report/created + report/updated + report/unchanged">
          <p class="hint">These are the first <xsl:value-of select="count(events/*)"/>.</p>
        </xsl:if>
      </xsl:if>
    </section>
  </xsl:template>

  <xsl:template match="columns">
    <xsl:if test="*">
      <section class="card">
        <h2>Columns</h2>
        <xsl:for-each select="*">
          <div class="field">
            <input type="hidden" name="column[name]" value="{name}"/>
            <label for="column-{position()}"><xsl:value-of select="name"/></label>
            <select id="column-{position()}" name="column[meaning]"><xsl:call-template name="meanings"/></select>
            <xsl:if test="sample != ''"><p class="hint">Such as: <xsl:value-of select="sample"/></p></xsl:if>
          </div>
        </xsl:for-each>
      </section>
    </xsl:if>
  </xsl:template>

  <xsl:template name="meanings">
    <xsl:variable name="chosen" select="chosen"/>
    <option value="">
      <xsl:choose>
        <xsl:when test="$chosen != ''">Automatic</xsl:when>
        <xsl:when test="meaning = ''">Not used</xsl:when>
        <xsl:otherwise><ui:label name="{meaning}"/> (automatic)</xsl:otherwise>
      </xsl:choose>
    </option>
    <xsl:for-each select="../../targets/* | extra">
      <option value="{.}">
        <xsl:if test=". = $chosen"><xsl:attribute name="selected"/></xsl:if>
        <xsl:choose>
          <xsl:when test="self::extra">Keep as an extra field</xsl:when>
          <xsl:otherwise><ui:label name="{.}"/></xsl:otherwise>
        </xsl:choose>
      </option>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="reading-options">
    <ui:select name="date_order">
      <option value="">Automatic</option>
      <option value="dmy">Day first (31/12/2027)</option>
      <option value="mdy">Month first (12/31/2027)</option>
      <option value="ymd">Year first (27/12/31)</option>
    </ui:select>
    <details>
      <xsl:if test="concat(values/time-zone, values/encoding, values/sheet) != '' or preview/sheets/*[2]">
        <xsl:attribute name="open"/>
      </xsl:if>
      <summary>Time zone, sheet and encoding</summary>
      <ui:input name="time_zone" placeholder="{hb:time-zone()}" spellcheck="false" hint="For times that name none."/>
      <ui:input name="sheet" list="sheets" autocomplete="off" hint="For a workbook with several."/>
      <datalist id="sheets"><xsl:for-each select="preview/sheets/*"><option value="{.}"/></xsl:for-each></datalist>
      <ui:input name="encoding" spellcheck="false" hint="If accents come out wrong, such as windows-1250."/>
    </details>
  </xsl:template>
</xsl:stylesheet>
