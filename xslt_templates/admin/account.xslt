<?xml version="1.0" encoding="UTF-8"?>
<!-- The signed-in person's own account. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui">
  <xsl:import href="_layout.xslt"/>
  <xsl:template name="title">Your account</xsl:template>

  <xsl:template name="content">
    <div class="heading"><h1>Your account</h1></div>
    <ui:errors/>
    <ui:done name="password" class="good">Your password is changed, and you are signed out everywhere else.</ui:done>
    <section class="card narrow">
      <h2><xsl:value-of select="user/name"/><span class="badge"><ui:label name="{user/role}"/></span></h2>
      <p class="facts">
        <xsl:for-each select="calendars/*"><span><ui:dot color="{color}"/><xsl:value-of select="name"/></span></xsl:for-each>
      </p>
    </section>
    <ui:form class="card narrow" group="account" action="{hb:path('admin_account')}">
      <h2>Change your password</h2>
      <xsl:choose>
        <xsl:when test="has-password = 'true'">
          <input hidden="" autocomplete="username" value="{user/name}"/>
          <ui:input name="current_password" type="password" required="" autocomplete="current-password"/>
          <ui:input name="password" label="New password" type="password" required="" minlength="{shortest}"
                    autocomplete="new-password" hint="At least {shortest} characters."/>
          <div class="buttons"><button type="submit" class="primary">Change the password</button></div>
        </xsl:when>
        <xsl:otherwise><p>You have none. To set one, ask an admin for an invitation.</p></xsl:otherwise>
      </xsl:choose>
    </ui:form>
  </xsl:template>
</xsl:stylesheet>
