<?xml version="1.0" encoding="UTF-8"?>
<!-- Where an invitation leads. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui">
  <xsl:import href="_layout.xslt"/>
  <xsl:variable name="is-alone" select="true()"/>
  <xsl:template name="title">Choose a password</xsl:template>

  <xsl:template name="content">
    <ui:form class="card" group="session" action="{hb:path('admin_invitation', 'token', invitation)}">
      <h1>Choose a password</h1>
      <ui:errors/>
      <ui:input name="name" label="You sign in as" readonly="" autocomplete="username"/>
      <ui:input name="password" type="password" required="" autofocus="" minlength="{shortest}" autocomplete="new-password"
                hint="At least {shortest} characters. A few words that only you would put together are best."/>
      <button type="submit" class="primary">Set the password and sign in</button>
    </ui:form>
  </xsl:template>
</xsl:stylesheet>
