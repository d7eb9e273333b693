<?xml version="1.0" encoding="UTF-8"?>
<!--
  Forms. In <ui:form group="event">, <ui:input name="start_time"/> is the control event[start_time]. Its value is
  /page/values/start-time, and its errors are those in /page/errors that have its name.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui" exclude-result-prefixes="hb ui">
  <xsl:include href="_labels.xslt"/>

  <xsl:template match="*" mode="ui">
    <xsl:element name="{name()}">
      <xsl:copy-of select="@*[name() != 'group']"/>
      <xsl:apply-templates mode="ui"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="ui:form" mode="ui">
    <form method="post">
      <xsl:copy-of select="@*[name() != 'group']"/>
      <xsl:for-each select="$page/token"><input type="hidden" name="authenticity_token" value="{.}"/></xsl:for-each>
      <xsl:apply-templates mode="ui"/>
    </form>
  </xsl:template>

  <xsl:template match="ui:input | ui:textarea | ui:select" mode="ui">
    <div class="field {@class}">
      <label for="{@name}"><xsl:call-template name="caption"/></label>
      <xsl:apply-templates select="." mode="control"/>
      <xsl:call-template name="remarks"/>
    </div>
  </xsl:template>

  <xsl:template match="ui:hidden" mode="ui">
    <input type="hidden" id="{@name}" value="{$page/values/*[name() = translate(current()/@name, '_', '-')]}">
      <xsl:call-template name="field-name"/>
    </input>
  </xsl:template>

  <xsl:template match="ui:input" mode="control">
    <xsl:variable name="value" select="$page/values/*[name() = translate(current()/@name, '_', '-')]"/>
    <input>
      <xsl:call-template name="control-attributes"/>
      <xsl:if test="$value"><xsl:attribute name="value"><xsl:value-of select="$value"/></xsl:attribute></xsl:if>
      <xsl:if test="@type = 'time' and string-length($value) > 5"><xsl:attribute name="step">1</xsl:attribute></xsl:if>
    </input>
  </xsl:template>

  <xsl:template match="ui:textarea" mode="control">
    <textarea>
      <xsl:call-template name="control-attributes"/>
      <xsl:value-of select="$page/values/*[name() = translate(current()/@name, '_', '-')]"/>
    </textarea>
  </xsl:template>

  <xsl:template match="ui:select" mode="control">
    <xsl:variable name="value" select="$page/values/*[name() = translate(current()/@name, '_', '-')]"/>
    <select>
      <xsl:call-template name="control-attributes"/>
      <xsl:for-each select="option">
        <option value="{@value}">
          <xsl:if test="@value = $value"><xsl:attribute name="selected"/></xsl:if>
          <xsl:value-of select="."/>
        </option>
      </xsl:for-each>
    </select>
  </xsl:template>

  <!-- Radio buttons or checkboxes. The value lists those that are on, with spaces between. -->
  <xsl:template match="ui:choices" mode="ui">
    <xsl:variable name="value" select="$page/values/*[name() = translate(current()/@name, '_', '-')]"/>
    <fieldset id="{@name}" class="choices {@class}">
      <xsl:call-template name="described-by"/>
      <legend><xsl:call-template name="caption"/></legend>
      <div>
        <xsl:for-each select="option">
          <label class="check">
            <input type="{../@type}" value="{@value}">
              <xsl:for-each select=".."><xsl:call-template name="field-name"/></xsl:for-each>
              <xsl:if test="contains(concat(' ', $value, ' '), concat(' ', @value, ' '))">
                <xsl:attribute name="checked"/>
              </xsl:if>
            </input>
            <span><xsl:apply-templates mode="ui"/></span>
          </label>
        </xsl:for-each>
      </div>
      <xsl:call-template name="remarks"/>
    </fieldset>
  </xsl:template>

  <xsl:template match="ui:check" mode="ui">
    <div class="field {@class}">
      <label class="check">
        <input type="checkbox" value="true">
          <xsl:call-template name="control-attributes"/>
          <xsl:if test="$page/values/*[name() = translate(current()/@name, '_', '-')] != ''">
            <xsl:attribute name="checked"/>
          </xsl:if>
        </input>
        <span><xsl:call-template name="caption"/></span>
      </label>
      <xsl:call-template name="remarks"/>
    </div>
  </xsl:template>

  <!-- The file control covers the whole area, so a file can be dropped on it with no script. -->
  <xsl:template match="ui:file" mode="ui">
    <div class="field">
      <label for="{@name}"><xsl:call-template name="caption"/></label>
      <div class="drop">
        <xsl:apply-templates mode="ui"/>
        <input type="file"><xsl:call-template name="control-attributes"/></input>
      </div>
      <xsl:call-template name="remarks"/>
    </div>
  </xsl:template>

  <!-- The fields of another page's form, to send on as they are. -->
  <xsl:template match="carried">
    <xsl:for-each select="*"><input type="hidden" name="{name}" value="{value}"/></xsl:for-each>
  </xsl:template>

  <xsl:template name="caption">
    <xsl:value-of select="@label"/>
    <xsl:if test="not(@label)"><xsl:call-template name="label"/></xsl:if>
  </xsl:template>

  <xsl:template name="field-name">
    <xsl:variable name="group" select="ancestor-or-self::*[@group][1]/@group"/>
    <xsl:attribute name="name">
      <xsl:choose>
        <xsl:when test="$group != ''"><xsl:value-of select="concat($group, '[', @name, ']')"/></xsl:when>
        <xsl:otherwise><xsl:value-of select="@name"/></xsl:otherwise>
      </xsl:choose>
    </xsl:attribute>
  </xsl:template>

  <xsl:template name="control-attributes">
    <xsl:copy-of select="@*[not(contains(' label hint class group ', concat(' ', name(), ' ')))]"/>
    <xsl:attribute name="id"><xsl:value-of select="@name"/></xsl:attribute>
    <xsl:call-template name="field-name"/>
    <xsl:call-template name="described-by"/>
    <xsl:if test="$page/errors/*/name = @name"><xsl:attribute name="aria-invalid">true</xsl:attribute></xsl:if>
  </xsl:template>

  <xsl:template name="described-by">
    <xsl:if test="@hint or $page/errors/*/name = @name">
      <xsl:attribute name="aria-describedby"><xsl:value-of select="@name"/>-remarks</xsl:attribute>
    </xsl:if>
  </xsl:template>

  <xsl:template name="remarks">
    <xsl:variable name="errors" select="$page/errors/*[name = current()/@name]"/>
    <xsl:if test="@hint or $errors">
      <div id="{@name}-remarks">
        <xsl:for-each select="$errors"><p class="error"><xsl:call-template name="error"/></p></xsl:for-each>
        <xsl:for-each select="@hint"><p class="hint"><xsl:value-of select="normalize-space()"/></p></xsl:for-each>
      </div>
    </xsl:if>
  </xsl:template>

  <!-- A message that is no sentence yet follows its field's name. -->
  <xsl:template name="error">
    <xsl:if test="name != '' and name != 'image' and contains('abcdefghijklmnopqrstuvwxyz&quot;', substring(message, 1, 1))">
      <xsl:call-template name="label"><xsl:with-param name="name" select="name"/></xsl:call-template>
      <xsl:text>: </xsl:text>
    </xsl:if>
    <xsl:value-of select="message"/>
  </xsl:template>

  <!-- All errors, at the top of the page. Each leads to its control, if the page has one. -->
  <xsl:template match="ui:errors" mode="ui">
    <xsl:variable name="controls" select="//ui:*/@name"/>
    <xsl:if test="$page/errors/*">
      <div class="note bad" role="alert">
        <xsl:for-each select="$page/errors/*">
          <p>
            <xsl:choose>
              <xsl:when test="name = $controls"><a href="#{name}"><xsl:call-template name="error"/></a></xsl:when>
              <xsl:otherwise><xsl:call-template name="error"/></xsl:otherwise>
            </xsl:choose>
          </p>
        </xsl:for-each>
      </div>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
