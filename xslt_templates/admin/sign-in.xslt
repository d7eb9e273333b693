<?xml version="1.0" encoding="UTF-8"?>
<!-- Signing in. With <resend>, it also holds a form that came without a session, and sends that again. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui">
  <xsl:import href="_layout.xslt"/>
  <xsl:variable name="is-alone" select="true()"/>
  <xsl:variable name="is-signed-in" select="/page/resend and /page/user"/>

  <xsl:template name="title">
    <xsl:choose>
      <xsl:when test="$is-signed-in">Send it again</xsl:when>
      <xsl:otherwise>Sign in</xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="content">
    <ui:form class="card" group="session" action="{hb:path('admin_sign_in')}">
      <xsl:for-each select="resend">
        <xsl:attribute name="action"><xsl:value-of select="action"/></xsl:attribute>
        <xsl:attribute name="enctype">multipart/form-data</xsl:attribute>
      </xsl:for-each>
      <h1><xsl:call-template name="title"/></h1>
      <ui:errors/>
      <ui:done name="signed-out" class="good">You are signed out.</ui:done>
      <xsl:for-each select="return-to"><input type="hidden" name="return_to" value="{.}"/></xsl:for-each>
      <xsl:apply-templates select="resend"/>
      <xsl:choose>
        <xsl:when test="$is-signed-in">
          <xsl:apply-templates select="resend/file"/>
          <button type="submit" class="primary">Continue as <xsl:value-of select="user/name"/></button>
        </xsl:when>
        <xsl:otherwise>
          <ui:input name="name" required="" autofocus="" autocomplete="username" autocapitalize="none" spellcheck="false"/>
          <ui:input name="password" type="password" required="" autocomplete="current-password"/>
          <xsl:apply-templates select="resend/file"/>
          <button type="submit" class="primary">Sign in<xsl:if test="resend"> and continue</xsl:if></button>
          <xsl:apply-templates select="provider"/>
          <p class="hint">No password, or a lost one? Ask an admin for an invitation.</p>
        </xsl:otherwise>
      </xsl:choose>
    </ui:form>
  </xsl:template>

  <xsl:template match="resend">
    <p class="note warn">
      <xsl:choose>
        <xsl:when test="$is-signed-in">You have signed in again since that page was opened. </xsl:when>
        <xsl:otherwise>Your session has ended. </xsl:otherwise>
      </xsl:choose>
      <xsl:text>Nothing is saved yet, but this page has all that you typed.</xsl:text>
    </p>
    <xsl:apply-templates select="carried"/>
  </xsl:template>

  <!-- It has to follow the password, since nothing is kept of a stranger's file. -->
  <xsl:template match="file">
    <label class="field">
      <span>Choose <xsl:value-of select="name"/> again</span>
      <input type="file" name="{field}"/>
    </label>
  </xsl:template>

  <xsl:template match="provider">
    <a class="button" href="{hb:path('admin_oidc', 'return_to', ../return-to)}">
      <xsl:if test="../resend"><xsl:attribute name="target">_blank</xsl:attribute></xsl:if>
      <xsl:text>Sign in with </xsl:text>
      <xsl:value-of select="."/>
    </a>
    <xsl:if test="../resend">
      <button type="submit" name="session[elsewhere]" value="true" formnovalidate="">I have signed in, in the other tab</button>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
