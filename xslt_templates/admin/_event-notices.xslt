<?xml version="1.0" encoding="UTF-8"?>
<!-- What an event's form tells before its fields. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui">
  <xsl:template match="clashes[*]">
    <div class="note warn" role="alert">
      <h2>Someone else has changed this event</h2>
      <p>Nothing of yours is saved yet. The form now has their changes too. Where you both changed a field, it has yours:
        check those, and save again.</p>
      <dl class="clashes">
        <xsl:for-each select="*[name != 'description_html' or not(../*/name = 'description')]">
          <dt><ui:label name="{name}"/></dt>
          <dd>Theirs: <xsl:apply-templates select="theirs" mode="clash"/></dd>
          <xsl:if test="yours and name = 'description'"><dd>Yours is in the form.</dd></xsl:if>
          <xsl:if test="yours and name != 'description' and name != 'removed_dates'">
            <dd>Yours: <xsl:apply-templates select="yours" mode="clash"/></dd>
          </xsl:if>
        </xsl:for-each>
      </dl>
    </div>
  </xsl:template>

  <xsl:template match="*" mode="clash"><b><xsl:value-of select="."/></b></xsl:template>
  <xsl:template match="*[. = '']" mode="clash"><i>nothing</i></xsl:template>

  <xsl:template match="twins | dropped"/>

  <xsl:template match="twins[events/*]">
    <div class="note warn" id="twins" role="alert">
      <h2>This may be here already</h2>
      <xsl:for-each select="events/*">
        <p>
          <xsl:choose>
            <xsl:when test="may-edit = 'true'">
              <a href="{hb:path('admin_edit_event', id, 'occurrence', original-date)}" target="_blank"><xsl:value-of select="title"/></a>
            </xsl:when>
            <xsl:otherwise><b><xsl:value-of select="title"/></b></xsl:otherwise>
          </xsl:choose>
          <xsl:text>, </xsl:text>
          <xsl:call-template name="when"/>
          <xsl:if test="location != ''">, <xsl:value-of select="location"/></xsl:if>
          <xsl:call-template name="badges"/>
        </p>
      </xsl:for-each>
      <p data-after-sending="">
        <xsl:text>If yours is another event, go on and save it.</xsl:text>
        <input type="hidden" name="warned" value="{token}"/>
      </p>
    </div>
  </xsl:template>

  <xsl:template match="dropped[events/*]">
    <div class="note warn" role="alert">
      <h2>This change drops dates that were edited</h2>
      <xsl:for-each select="events/*">
        <p><xsl:call-template name="when"/>: <b><xsl:value-of select="title"/></b><xsl:call-template name="badges"/></p>
      </xsl:for-each>
      <p>Nothing is saved yet. Save again to drop them.</p>
      <input type="hidden" name="warned" value="{token}"/>
    </div>
  </xsl:template>

  <xsl:template match="sender">
    <div class="note">
      <h2>Proposed by <xsl:value-of select="name"/><xsl:if test="name = ''">a visitor</xsl:if></h2>
      <xsl:if test="contact != ''"><p>Contact: <b><xsl:value-of select="contact"/></b></p></xsl:if>
      <xsl:if test="note != ''"><p class="lines"><xsl:value-of select="note"/></p></xsl:if>
      <p class="hint">Only editors see this.</p>
    </div>
  </xsl:template>

  <xsl:template match="origin">
    <div class="note">
      <p>
        <xsl:text>This event comes from the source that the calendar </xsl:text>
        <b><xsl:value-of select="hb:calendar-name(calendar)"/></b>
        <xsl:text> follows</xsl:text>
        <xsl:for-each select="host">, at <xsl:value-of select="."/></xsl:for-each>
        <xsl:text>. </xsl:text>
        <xsl:choose>
          <xsl:when test="presence = 'missing'">The source no longer has it.</xsl:when>
          <xsl:when test="presence = 'private'">The source has made it private.</xsl:when>
          <xsl:when test="is-part = 'true'">It was split from its series here, so only a withdrawal still reaches it.</xsl:when>
          <xsl:otherwise>What you change here lasts until the source changes that same field.</xsl:otherwise>
        </xsl:choose>
      </p>
      <xsl:if test="changed/*">
        <p class="changed">
          <xsl:text>Changed here: </xsl:text>
          <xsl:for-each select="changed/*"><span class="badge warn"><ui:label name="{.}"/></span><xsl:text> </xsl:text></xsl:for-each>
        </p>
      </xsl:if>
    </div>
  </xsl:template>
</xsl:stylesheet>
