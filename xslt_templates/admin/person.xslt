<?xml version="1.0" encoding="UTF-8"?>
<!-- Someone's rights, invitation and tokens. Without <person>, it invites someone new. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui">
  <xsl:import href="_layout.xslt"/>
  <xsl:variable name="section" select="'people'"/>

  <xsl:template name="title">
    <xsl:value-of select="person/name"/>
    <xsl:if test="not(person)">Invite someone</xsl:if>
  </xsl:template>

  <xsl:template name="content">
    <div class="heading"><h1><xsl:call-template name="title"/></h1></div>
    <ui:errors/>
    <ui:done name="revoked" class="good">The token is revoked.</ui:done>
    <xsl:apply-templates select="invitation | api-token"/>
    <div class="columns">
      <div><xsl:call-template name="rights"/></div>
      <div><xsl:apply-templates select="person"/></div>
    </div>
  </xsl:template>

  <xsl:template match="invitation">
    <div class="note good" role="status">
      <h2>Send this link to <xsl:value-of select="../person/name"/></h2>
      <ui:copy id="invitation" label="Invitation link"><xsl:value-of select="."/></ui:copy>
      <p>It lets them choose a password. It works once, until <ui:moment><xsl:value-of select="../person/invited-until"/></ui:moment>,
        and is not shown again.</p>
    </div>
  </xsl:template>

  <xsl:template match="api-token">
    <div class="note good" role="status">
      <h2>The new token</h2>
      <ui:copy id="api-token" label="API token"><xsl:value-of select="."/></ui:copy>
      <p>It is not shown again. A program sends it as <code>Authorization: Bearer TOKEN</code>.</p>
    </div>
  </xsl:template>

  <xsl:template name="rights">
    <ui:form class="card rights" group="person" action="{hb:path('admin_people')}">
      <xsl:for-each select="person">
        <xsl:attribute name="action"><xsl:value-of select="hb:path('admin_person', id)"/></xsl:attribute>
      </xsl:for-each>
      <ui:input name="name" required="" autocomplete="off" hint="They sign in with it."/>
      <xsl:choose>
        <xsl:when test="provider or values/email != ''">
          <ui:input name="email" inputmode="email" autocomplete="off" autocapitalize="none"
                    hint="Lets them sign in through your identity provider, with no password here."/>
        </xsl:when>
        <xsl:otherwise><ui:hidden name="email"/></xsl:otherwise>
      </xsl:choose>
      <ui:choices name="role" type="radio">
        <option value="editor">Editor <small>adds, changes and imports events</small></option>
        <option value="admin">Admin <small>also manages people and calendars</small></option>
      </ui:choices>
      <ui:choices name="reach" type="radio" label="May edit">
        <option value="all">Every calendar</option>
        <option value="some">Only some</option>
      </ui:choices>
      <ui:choices name="calendars" type="checkbox">
        <xsl:for-each select="calendars/*"><option value="{slug}"><ui:dot color="{color}"/><xsl:value-of select="name"/></option></xsl:for-each>
      </ui:choices>
      <div class="buttons">
        <button type="submit" class="primary">
          <xsl:choose>
            <xsl:when test="person">Save</xsl:when>
            <xsl:otherwise>Make the invitation</xsl:otherwise>
          </xsl:choose>
        </button>
      </div>
    </ui:form>
  </xsl:template>

  <xsl:template match="person">
    <ui:form class="card" action="{hb:path('admin_invite_person', id)}">
      <h2>Password</h2>
      <p class="hint">
        <xsl:choose>
          <xsl:when test="has-password = 'true'">They have one. If it is lost, a new invitation lets them choose another.</xsl:when>
          <xsl:otherwise>They have none yet.</xsl:otherwise>
        </xsl:choose>
        <xsl:if test="invited-until"> An invitation is open, and a new one replaces it.</xsl:if>
      </p>
      <div class="buttons"><button type="submit">Make a new invitation</button></div>
    </ui:form>
    <section class="card">
      <h2>API tokens</h2>
      <p class="hint">A token lets a program do all that this person may.</p>
      <xsl:for-each select="tokens/*">
        <ui:form class="token" action="{hb:path('admin_revoke_token', ../../id, id)}">
          <span>Token <xsl:value-of select="id"/> <small>made <ui:moment><xsl:value-of select="created-at"/></ui:moment></small></span>
          <button type="submit" class="danger" aria-label="Revoke token {id}">Revoke</button>
        </ui:form>
      </xsl:for-each>
      <ui:form class="buttons" action="{hb:path('admin_person_tokens', id)}"><button type="submit">Make a token</button></ui:form>
    </section>
    <details class="card">
      <summary>Remove this person</summary>
      <ui:form action="{hb:path('admin_delete_person', id)}">
        <p class="hint">Their sessions and tokens end at once. Their events stay.</p>
        <div class="buttons"><button type="submit" class="primary danger">Yes, remove</button></div>
      </ui:form>
    </details>
  </xsl:template>
</xsl:stylesheet>
