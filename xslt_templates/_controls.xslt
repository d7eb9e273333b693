<?xml version="1.0" encoding="UTF-8"?>
<!-- The form of the gallery. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template name="form">
    <form id="controls" class="controls" method="get" aria-label="All widgets" autocomplete="off">
      <xsl:for-each select="groups/group[controls/control]">
        <details>
          <xsl:if test="open = 'true' or controls/control/value != ''"><xsl:attribute name="open"/></xsl:if>
          <summary><xsl:value-of select="label"/></summary>
          <div class="fields"><xsl:apply-templates select="controls/control"/></div>
        </details>
      </xsl:for-each>
      <p class="actions">
        <button class="apply">Update</button>
        <a href="?">Reset all</a>
      </p>
    </form>
  </xsl:template>

  <xsl:template match="control">
    <xsl:variable name="id" select="concat('control-', name)"/>
    <div class="field">
      <xsl:if test="half = 'true'"><xsl:attribute name="class">field half</xsl:attribute></xsl:if>
      <label for="{$id}"><xsl:value-of select="label"/></label>
      <xsl:choose>
        <xsl:when test="input = 'select'">
          <select form="controls" id="{$id}" name="{name}">
            <xsl:call-template name="described"/>
            <xsl:apply-templates select="choices/choice"/>
          </select>
        </xsl:when>
        <xsl:otherwise>
          <input form="controls" id="{$id}" name="{name}" type="{input}" value="{value}">
            <xsl:call-template name="described"/>
            <xsl:if test="placeholder != ''">
              <xsl:attribute name="placeholder"><xsl:value-of select="placeholder"/></xsl:attribute>
            </xsl:if>
          </input>
        </xsl:otherwise>
      </xsl:choose>
      <xsl:if test="hint != ''"><small id="hint-{name}"><xsl:value-of select="hint"/></small></xsl:if>
    </div>
  </xsl:template>

  <xsl:template name="described">
    <xsl:if test="hint != ''">
      <xsl:attribute name="aria-describedby">hint-<xsl:value-of select="name"/></xsl:attribute>
    </xsl:if>
  </xsl:template>

  <xsl:template match="choice">
    <option value="{value}">
      <xsl:if test="value = ../../value"><xsl:attribute name="selected"/></xsl:if>
      <xsl:value-of select="label"/>
    </option>
  </xsl:template>
</xsl:stylesheet>
