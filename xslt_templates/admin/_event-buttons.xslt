<?xml version="1.0" encoding="UTF-8"?>
<!-- Where an event's form is sent, and the buttons that save it. The Enter key presses the first. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui">
  <xsl:variable name="action">
    <xsl:choose>
      <xsl:when test="/page/event">
        <xsl:value-of select="hb:path('admin_event', /page/event/id, 'occurrence', /page/event/original-date)"/>
      </xsl:when>
      <xsl:otherwise><xsl:value-of select="hb:path('admin_events')"/></xsl:otherwise>
    </xsl:choose>
  </xsl:variable>

  <xsl:template name="save-buttons">
    <xsl:choose>
      <xsl:when test="not(event) and not(values/visibility = 'draft')">
        <button type="submit" name="event[visibility]" value="public" class="primary">Publish</button>
        <button type="submit" name="event[visibility]" value="draft">Save draft</button>
      </xsl:when>
      <xsl:when test="event/visibility = 'public'">
        <button type="submit" class="primary">Save</button>
        <button type="submit" name="event[visibility]" value="draft">Make draft</button>
      </xsl:when>
      <xsl:otherwise>
        <xsl:choose>
          <xsl:when test="event"><button type="submit">Save<xsl:if test="event/visibility = 'draft'"> draft</xsl:if></button></xsl:when>
          <xsl:otherwise><button type="submit" name="event[visibility]" value="draft">Save draft</button></xsl:otherwise>
        </xsl:choose>
        <button type="submit" name="event[visibility]" value="public" class="primary">
          <xsl:choose>
            <xsl:when test="event/visibility = 'pending'">Approve and publish</xsl:when>
            <xsl:otherwise>Publish</xsl:otherwise>
          </xsl:choose>
        </button>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
