<?xml version="1.0" encoding="UTF-8"?>
<!-- The report of an import or a sync. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui">
  <xsl:template match="report" mode="figures">
    <ul class="figures">
      <li><b><xsl:value-of select="created"/></b> new</li>
      <li><b><xsl:value-of select="updated"/></b> changed</li>
      <li><b><xsl:value-of select="unchanged"/></b> unchanged</li>
      <xsl:if test="withdrawn > 0"><li><b><xsl:value-of select="withdrawn"/></b> withdrawn</li></xsl:if>
    </ul>
  </xsl:template>

  <xsl:template match="report">
    <xsl:apply-templates select="." mode="figures"/>
    <xsl:apply-templates select="skipped[*]"><xsl:with-param name="heading" select="'Left out'"/></xsl:apply-templates>
    <xsl:apply-templates select="warnings[*]"><xsl:with-param name="heading" select="'Worth a look'"/></xsl:apply-templates>
  </xsl:template>

  <xsl:template match="skipped | warnings">
    <xsl:param name="heading"/>
    <div class="note warn">
      <h3><xsl:value-of select="$heading"/></h3>
      <xsl:apply-templates select="*[position() &lt;= 5]" mode="notice"/>
      <xsl:if test="*[6]">
        <details><summary>More</summary><xsl:apply-templates select="*[position() > 5]" mode="notice"/></details>
      </xsl:if>
    </div>
  </xsl:template>

  <xsl:template match="*" mode="notice">
    <p><b><xsl:value-of select="place"/>: </b><xsl:value-of select="cause"/></p>
  </xsl:template>

  <xsl:template match="changes">
    <xsl:if test="*">
      <ul class="changes">
        <xsl:for-each select="*">
          <li>
            <span class="badge"><ui:label name="{change}"/></span>
            <a href="{hb:path('admin_edit_event', id)}"><xsl:value-of select="title"/></a>
            <small>
              <xsl:for-each select="fields/*"><xsl:if test="position() > 1">, </xsl:if><ui:label name="{.}"/></xsl:for-each>
            </small>
          </li>
        </xsl:for-each>
      </ul>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
