<?xml version="1.0" encoding="UTF-8"?>
<!-- The page at /docs, made from an outline of /openapi.json. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" doctype-system="about:legacy-compat" indent="no"/>

  <xsl:template match="/docs">
    <html lang="en">
      <head>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <title><xsl:value-of select="title"/> API</title>
        <link rel="icon" href="data:,"/>
        <style><xsl:value-of select="css"/></style>
      </head>
      <body>
        <nav aria-label="Contents">
          <xsl:for-each select="groups/group"><a href="#{name}"><xsl:value-of select="name"/></a></xsl:for-each>
          <a href="#Schemas">Schemas</a>
          <a class="away" href="{gallery}">Gallery</a>
          <a href="{openapi}">openapi.json</a>
        </nav>
        <main>
          <h1><xsl:value-of select="title"/> API <small><xsl:value-of select="version"/></small></h1>
          <p class="lead"><xsl:value-of select="description"/></p>
          <xsl:for-each select="groups/group">
            <h2 id="{name}"><xsl:value-of select="name"/></h2>
            <xsl:apply-templates select="operations/operation"/>
          </xsl:for-each>
          <h2 id="Schemas">Schemas</h2>
          <xsl:apply-templates select="models/model"/>
        </main>
      </body>
    </html>
  </xsl:template>

  <xsl:template match="operation">
    <details id="{id}">
      <summary>
        <b class="method {method}"><xsl:value-of select="method"/></b>
        <code><xsl:value-of select="path"/></code>
        <span><xsl:value-of select="summary"/></span>
      </summary>
      <xsl:for-each select="access"><p><xsl:value-of select="."/></p></xsl:for-each>
      <xsl:if test="rows/row"><h3>Parameters</h3><xsl:apply-templates select="rows"/></xsl:if>
      <xsl:for-each select="body"><h3>Body</h3><p><xsl:call-template name="content"/></p></xsl:for-each>
      <h3>Answers</h3>
      <dl>
        <xsl:for-each select="responses/response">
          <div>
            <dt><code><xsl:value-of select="status"/></code></dt>
            <dd>
              <xsl:value-of select="description"/>
              <xsl:if test="types/type">: <xsl:call-template name="content"/></xsl:if>
            </dd>
          </div>
        </xsl:for-each>
      </dl>
    </details>
  </xsl:template>

  <xsl:template match="model">
    <section id="{name}">
      <h3><xsl:value-of select="name"/></h3>
      <p><xsl:value-of select="description"/>.</p>
      <xsl:apply-templates select="rows"/>
    </section>
  </xsl:template>

  <xsl:template match="rows">
    <dl>
      <xsl:for-each select="row">
        <div>
          <dt><code><xsl:value-of select="name"/></code></dt>
          <dd>
            <xsl:apply-templates select="kind"/>
            <xsl:if test="marks != ''"><xsl:text> </xsl:text><small><xsl:value-of select="marks"/></small></xsl:if>
            <xsl:for-each select="description"><br/><xsl:value-of select="."/></xsl:for-each>
          </dd>
        </div>
      </xsl:for-each>
    </dl>
  </xsl:template>

  <xsl:template name="content">
    <xsl:apply-templates select="kind"/>
    <xsl:text> </xsl:text>
    <small>
      <xsl:for-each select="types/type"><xsl:if test="position() > 1">, </xsl:if><xsl:value-of select="."/></xsl:for-each>
    </small>
  </xsl:template>

  <xsl:template match="kind[link]"><a class="kind" href="#{link}"><xsl:value-of select="text"/></a></xsl:template>
  <xsl:template match="kind"><span class="kind"><xsl:value-of select="text"/></span></xsl:template>
</xsl:stylesheet>
