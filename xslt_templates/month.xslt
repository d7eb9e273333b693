<?xml version="1.0" encoding="UTF-8"?>
<!-- The month of ?from= as a table. Where there is no room for titles in it, the CSS shows the list below instead. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" exclude-result-prefixes="hb">
  <xsl:import href="_parts.xslt"/>
  <hb:about>The month as a grid. In a narrow column, a small calendar above a list.</hb:about>
  <hb:query span="month" limit="1000"/>

  <xsl:param name="from" select="substring(concat($events/date, hb:today()), 1, 10)"/>
  <xsl:param name="limit"/>
  <xsl:param name="layout"/>
  <xsl:param name="label-empty" select="'No events this month.'"/>
  <xsl:param name="label-more" select="'Later events may be missing.'"/>

  <xsl:variable name="month" select="substring($from, 1, 7)"/>
  <xsl:variable name="first" select="concat($month, '-01')"/>
  <xsl:variable name="weeks" select="hb:weeks($first, $lang)"/>

  <xsl:template match="/">
    <div class="hb hb-month">
      <xsl:call-template name="heading"/>
      <table class="hb-table" style="width:100%;table-layout:fixed;overflow-wrap:anywhere">
        <caption class="hb-caption">
          <time datetime="{$month}">
            <xsl:call-template name="language"/>
            <xsl:value-of select="hb:format-date($first, 'yMMMM', $lang)"/>
          </time>
          <!-- In an iframe these can turn the page. Inside a host's page they would lead away from it. -->
          <xsl:if test="$layout = 'page'">
            <xsl:call-template name="turn"><xsl:with-param name="by" select="-1"/></xsl:call-template>
            <xsl:call-template name="turn"><xsl:with-param name="by" select="1"/></xsl:call-template>
          </xsl:if>
        </caption>
        <thead>
          <tr>
            <xsl:call-template name="language"/>
            <xsl:for-each select="$weeks[1]/day">
              <th scope="col" abbr="{hb:format-date(@date, 'EEEE', $lang)}"
                  data-letter="{hb:format-date(@date, 'EEEEE', $lang)}">
                <span><xsl:value-of select="hb:format-date(@date, 'E', $lang)"/></span>
              </th>
            </xsl:for-each>
          </tr>
        </thead>
        <tbody>
          <xsl:for-each select="$weeks"><tr valign="top"><xsl:apply-templates select="day"/></tr></xsl:for-each>
        </tbody>
      </table>
      <xsl:if test="$events[date != '']">
        <ul class="hb-list hb-narrow" hidden="hidden"><xsl:apply-templates select="$events[date != '']" mode="row"/></ul>
      </xsl:if>
      <xsl:if test="$events[date = '']">
        <ul class="hb-list"><xsl:apply-templates select="$events[date = '']" mode="row"/></ul>
      </xsl:if>
      <xsl:if test="count($events) = $limit"><p class="hb-empty"><xsl:value-of select="$label-more"/></p></xsl:if>
      <xsl:call-template name="empty"/>
    </div>
  </xsl:template>

  <xsl:template name="turn">
    <xsl:param name="by"/>
    <xsl:variable name="to" select="hb:add-months($first, $by)"/>
    <xsl:text> </xsl:text>
    <a class="hb-turn" href="{hb:self('from', $to, 'to', '')}" target="_self" rel="nofollow"
       aria-label="{hb:format-date($to, 'yMMMM', $lang)}"><xsl:value-of select="substring('‹ ›', 2 + $by, 1)"/></a>
  </xsl:template>

  <xsl:template match="day[@outside]"><td class="hb-outside"/></xsl:template>

  <xsl:template match="day">
    <xsl:variable name="day" select="."/>
    <xsl:variable name="on" select="hb:on-day($events, @date)"/>
    <td>
      <xsl:if test="$on[status != 'cancelled']"><xsl:attribute name="class">hb-busy</xsl:attribute></xsl:if>
      <time class="hb-number" datetime="{@date}">
        <xsl:if test="@date = hb:today()"><xsl:attribute name="aria-current">date</xsl:attribute></xsl:if>
        <xsl:value-of select="hb:day-number(@date, $lang)"/>
      </time>
      <xsl:for-each select="$on">
        <!-- An event is in the cell of each of its days. The CSS stretches the first of a week, and hides the rest. -->
        <xsl:variable name="event" select="."/>
        <div class="hb-entry hb-{status}">
          <xsl:if test="start-time = '' or hb:last-day(.) != date">
            <xsl:attribute name="data-days">
              <xsl:choose>
                <xsl:when test="date != $day/@date and $day/preceding-sibling::day[not(@outside)]">0</xsl:when>
                <xsl:otherwise>
                  <xsl:value-of select="count($day/../day[not(@outside)][hb:on-day($event, @date)])"/>
                </xsl:otherwise>
              </xsl:choose>
            </xsl:attribute>
          </xsl:if>
          <xsl:if test="start-time != '' and date = $day/@date">
            <span class="hb-time">
              <xsl:value-of select="hb:format-date(start-time, 'jm', $lang)"/>
              <xsl:call-template name="foreign-zone"/>
            </span>
            <xsl:text> </xsl:text>
          </xsl:if>
          <xsl:call-template name="title"/>
        </div>
      </xsl:for-each>
    </td>
  </xsl:template>
</xsl:stylesheet>
