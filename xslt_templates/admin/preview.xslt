<?xml version="1.0" encoding="UTF-8"?>
<!-- An event as the detail widget will show it. The page holds its form, which is not saved yet. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui" exclude-result-prefixes="hb ui">
  <xsl:import href="_layout.xslt"/>
  <xsl:import href="_event-buttons.xslt"/>
  <xsl:variable name="section" select="'events'"/>
  <xsl:template name="title">Preview</xsl:template>
  <xsl:template name="head"><link rel="stylesheet" href="{hb:path('asset', 'handbill', 'format', 'css')}"/></xsl:template>

  <xsl:template name="content">
    <div class="heading"><h1>Preview</h1><span class="badge warn">Not saved yet</span></div>
    <div class="card preview"><ui:widget/></div>
    <ui:form class="buttons sticky" action="{$action}" enctype="multipart/form-data" data-guarded="changed">
      <xsl:apply-templates select="carried"/>
      <xsl:call-template name="save-buttons"/>
      <button type="submit" name="intent" value="show">Back to the form</button>
    </ui:form>
  </xsl:template>

  <!-- The content is the widget's finished HTML, in which all text has been escaped already. -->
  <xsl:template match="ui:widget" mode="ui">
    <xsl:value-of select="$page/content" disable-output-escaping="yes"/>
  </xsl:template>
</xsl:stylesheet>
