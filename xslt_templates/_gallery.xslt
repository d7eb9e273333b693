<?xml version="1.0" encoding="UTF-8"?>
<!-- The gallery at /. Its controls all belong to one GET form, so it works without its script. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="_controls.xslt"/>
  <xsl:output method="html" indent="no" encoding="UTF-8" doctype-system="about:legacy-compat"/>

  <xsl:template match="/gallery">
    <html lang="en">
      <head>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <title><xsl:value-of select="name"/> · Handbill widgets</title>
        <link rel="icon" href="data:,"/>
        <style><xsl:value-of select="css"/></style>
      </head>
      <body>
        <header class="masthead">
          <p class="brand">Handbill <span><xsl:value-of select="name"/></span></p>
          <nav aria-label="Data">
            <xsl:apply-templates select="links/link"/>
          </nav>
        </header>
        <div class="intro">
          <h1>Your events, on any website</h1>
          <p>Each widget below is a stylesheet applied to your live events. Set it up, copy one line, and it arrives
            inside your page as plain HTML.</p>
        </div>
        <div class="columns">
          <xsl:call-template name="form"/>
          <main>
            <nav class="contents" aria-label="Widgets">
              <xsl:for-each select="widgets/widget">
                <a href="#widget-{name}"><xsl:value-of select="name"/></a><xsl:text> </xsl:text>
              </xsl:for-each>
            </nav>
            <div id="notices" data-live="" role="status"><xsl:call-template name="notices"/></div>
            <xsl:apply-templates select="widgets/widget"/>
            <xsl:call-template name="further"/>
          </main>
        </div>
        <script type="module"><xsl:value-of select="script"/></script>
      </body>
    </html>
  </xsl:template>

  <xsl:template name="notices">
    <xsl:if test="fault != ''"><p class="notice fault"><xsl:value-of select="fault"/>.</p></xsl:if>
    <xsl:if test="events = 'none-match'">
      <p class="notice">No upcoming event matches these filters. <a href="?">Clear them</a> to see all.</p>
    </xsl:if>
    <xsl:if test="events = 'none'">
      <div class="notice">
        <h2>No events are coming up</h2>
        <p>Add one with the admin token that was printed at the first start, and reload this page:</p>
        <pre><code><xsl:value-of select="add-command"/></code></pre>
        <p>Or bring in a calendar or a spreadsheet with <code>handbill import events.ics</code>. For sample events,
          start on a new database with <code>handbill serve --demo</code>.</p>
      </div>
    </xsl:if>
  </xsl:template>

  <xsl:template match="widget">
    <section class="widget" id="widget-{name}" aria-labelledby="name-{position()}">
      <header>
        <div>
          <h2 id="name-{position()}"><xsl:value-of select="name"/></h2>
          <p><xsl:value-of select="about"/></p>
        </div>
        <p class="links" id="links-{name}" data-live=""><xsl:apply-templates select="links/link"/></p>
      </header>
      <div id="preview-{name}" data-live="">
        <xsl:if test="fault != ''"><pre class="notice fault"><xsl:value-of select="fault"/></pre></xsl:if>
        <xsl:if test="warnings/warning">
          <ul class="notice warnings" aria-label="Warnings about {name}">
            <xsl:for-each select="warnings/warning"><li><xsl:value-of select="."/></li></xsl:for-each>
          </ul>
        </xsl:if>
        <xsl:apply-templates select="preview[kind]"/>
      </div>
      <xsl:if test="snippets/snippet">
        <fieldset class="snippets">
          <legend class="unseen">Ways to include <xsl:value-of select="name"/></legend>
          <xsl:apply-templates select="snippets/snippet"/>
        </fieldset>
      </xsl:if>
      <xsl:if test="controls/control">
        <details class="options">
          <xsl:if test="controls/control/value != ''"><xsl:attribute name="open"/></xsl:if>
          <summary>Options<span class="unseen"> of <xsl:value-of select="name"/></span></summary>
          <div class="fields">
            <xsl:apply-templates select="controls/control"/>
            <button form="controls" formaction="#widget-{name}" class="apply">Update</button>
          </div>
        </details>
      </xsl:if>
    </section>
  </xsl:template>

  <xsl:template match="preview">
    <div class="stage {/gallery/look}" tabindex="0" role="group" aria-label="Preview of {../name}">
      <div class="sheet">
        <xsl:choose>
          <!-- The widget's finished HTML, in which all text has been escaped already. -->
          <xsl:when test="kind = 'inline'"><xsl:value-of select="content" disable-output-escaping="yes"/></xsl:when>
          <xsl:when test="kind = 'frame'">
            <iframe sandbox="" title="Preview of {../name}" srcdoc="{content}"/>
          </xsl:when>
          <xsl:otherwise><pre><xsl:value-of select="content"/></pre></xsl:otherwise>
        </xsl:choose>
      </div>
    </div>
  </xsl:template>

  <!-- Radio buttons make tabs that need no script. They belong to no form, so they stay out of the address. -->
  <xsl:template match="snippet">
    <xsl:variable name="id" select="concat(kind, '-', ../../name)"/>
    <input type="radio" class="unseen" name="way-{../../name}" id="way-{$id}">
      <xsl:if test="position() = 1"><xsl:attribute name="checked"/></xsl:if>
    </input>
    <label for="way-{$id}"><xsl:value-of select="label"/></label>
    <div class="snippet">
      <pre><code id="snippet-{$id}" data-live=""><xsl:value-of select="text"/></code></pre>
      <button type="button" class="copy" hidden="hidden">Copy</button>
    </div>
  </xsl:template>

  <xsl:template match="link">
    <a href="{href}"><xsl:value-of select="label"/></a><xsl:text> </xsl:text>
  </xsl:template>

  <xsl:template name="further">
    <section class="further" aria-labelledby="further">
      <h2 id="further">Make them yours</h2>
      <h3>Style</h3>
      <p>The CSS is optional. It takes your site’s font and colours; set <code>--hb-accent</code> for a touch of your own.</p>
      <div class="snippet">
        <pre><code><xsl:value-of select="css-snippet"/></code></pre>
        <button type="button" class="copy" hidden="hidden">Copy</button>
      </div>
      <h3>Markup</h3>
      <p>Run <code>handbill eject agenda</code> and edit the copy, or drop any <code>NAME.xslt</code> into your templates
        folder. It is a widget, and on this page, within a second.</p>
      <xsl:if test="has-base-url = 'false'">
        <h3>Before you go live</h3>
        <p>Links and snippets start from this machine’s own address. Give the public one with <code>--base-url</code>.</p>
      </xsl:if>
    </section>
  </xsl:template>
</xsl:stylesheet>
