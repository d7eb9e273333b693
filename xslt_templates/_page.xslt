<?xml version="1.0" encoding="UTF-8"?>
<!--
  The whole page round a widget: for ?layout=page, which suits an iframe, and for /events/:id/page.
  The source is <page> with kind (frame or event), title, description, canonical, lang, theme, css and content.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" indent="no" encoding="UTF-8" doctype-system="about:legacy-compat"/>

  <xsl:template match="/page">
    <html lang="{lang}" class="{kind} {theme}">
      <head>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <title><xsl:value-of select="title"/></title>
        <link rel="icon" href="data:,"/>
        <xsl:if test="kind = 'frame'">
          <base target="_top"/>
          <meta name="robots" content="noindex, indexifembedded"/>
        </xsl:if>
        <xsl:if test="kind = 'event'">
          <link rel="canonical" href="{canonical}"/>
          <meta property="og:title" content="{title}"/>
          <meta property="og:url" content="{canonical}"/>
          <xsl:if test="description != ''">
            <meta name="description" property="og:description" content="{description}"/>
          </xsl:if>
        </xsl:if>
        <style>
          html { color-scheme: light dark; font: 100%/1.5 Inter, system-ui, sans-serif; }
          html { --hb-accent: light-dark(#ad3512, #ff9b78); }
          html { background: light-dark(transparent, Canvas); }
          html.light { color-scheme: light; }
          html.dark { color-scheme: dark; }
          body { margin: 0; padding: 4px; }
          .event body { max-width: 42rem; margin: auto; padding: clamp(1.5rem, 12vh, 7rem) 1.25rem; }
          <xsl:value-of select="css"/>
        </style>
      </head>
      <body>
        <!-- The content is the widget's finished HTML, in which all text has been escaped already. -->
        <main><xsl:value-of select="content" disable-output-escaping="yes"/></main>
      </body>
    </html>
  </xsl:template>
</xsl:stylesheet>
