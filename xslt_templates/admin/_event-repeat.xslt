<?xml version="1.0" encoding="UTF-8"?>
<!-- The controls of a repetition, and its next dates. The CSS shows only the controls that apply. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui">
  <xsl:template name="repeat">
    <div class="repeat" id="repetition">
      <ui:select name="repeat">
        <option value="">Does not repeat</option>
        <option value="day">Daily</option>
        <option value="week">Weekly</option>
        <option value="month">Monthly</option>
        <option value="year">Yearly</option>
        <xsl:if test="values/repeat = 'rule' or values/recurrence != ''"><option value="rule">By its own rule</option></xsl:if>
      </ui:select>
      <xsl:if test="values/recurrence != '' or errors/*/name = 'recurrence'">
        <ui:input name="recurrence" class="for-rule" spellcheck="false"
                  hint="The form cannot say this rule in words, so it is kept as it is."/>
      </xsl:if>
      <div class="for-words">
        <div class="interval">
          <ui:input name="repeat_interval" label="Every" type="number" min="1" inputmode="numeric"/>
          <span class="for-day">day(s)</span><span class="for-week">week(s)</span>
          <span class="for-month">month(s)</span><span class="for-year">year(s)</span>
        </div>
        <ui:choices name="repeat_days" label="On" type="checkbox" class="for-week days"
                    hint="With none ticked, it is the weekday of the first date.">
          <option value="MO">Mon</option><option value="TU">Tue</option><option value="WE">Wed</option>
          <option value="TH">Thu</option><option value="FR">Fri</option><option value="SA">Sat</option>
          <option value="SU">Sun</option>
        </ui:choices>
        <ui:select name="repeat_on" label="On" class="for-month">
          <xsl:choose>
            <xsl:when test="month-days">
              <xsl:for-each select="month-days/date | month-days/weekday">
                <option value="{name()}"><xsl:value-of select="."/></option>
              </xsl:for-each>
              <option value="last"><xsl:value-of select="month-days/last"/></option>
            </xsl:when>
            <xsl:otherwise>
              <option value="date">the same date</option>
              <option value="weekday">the same weekday, such as the second Tuesday</option>
              <option value="last">the last such weekday</option>
            </xsl:otherwise>
          </xsl:choose>
        </ui:select>
        <div class="pair">
          <ui:input name="repeat_until" type="date"/>
          <ui:input name="repeat_count" label="Or how many times" type="number" min="1" inputmode="numeric"/>
        </div>
      </div>
      <div id="dates" aria-live="polite"><xsl:apply-templates select="dates"/></div>
    </div>
  </xsl:template>

  <xsl:template match="dates">
    <input type="hidden" name="event[removed_dates]" value="{unlisted}"/>
    <xsl:if test="not($page/errors/*)">
      <xsl:for-each select="faults/*"><p class="error"><xsl:call-template name="error"/></p></xsl:for-each>
    </xsl:if>
    <xsl:if test="list/*">
      <fieldset class="dates">
        <legend><ui:icon name="repeat"/><xsl:value-of select="words"/></legend>
        <ul><xsl:apply-templates select="list/*[position() &lt;= 6]"/></ul>
        <xsl:if test="list/*[7]">
          <details>
            <summary>Later dates</summary>
            <ul><xsl:apply-templates select="list/*[position() > 6]"/></ul>
            <xsl:if test="has-more = 'true'"><p class="hint">More follow.</p></xsl:if>
          </details>
        </xsl:if>
      </fieldset>
    </xsl:if>
  </xsl:template>

  <xsl:template match="dates/list/*">
    <xsl:variable name="day" select="hb:format-date(date, 'yMMMEd', '')"/>
    <li>
      <span class="day">
        <xsl:choose>
          <xsl:when test="is-saved = 'true'">
            <a href="{hb:path('admin_edit_event', $page/event/id, 'occurrence', key)}"><xsl:value-of select="$day"/></a>
          </xsl:when>
          <xsl:otherwise><xsl:value-of select="$day"/></xsl:otherwise>
        </xsl:choose>
        <xsl:if test="contains(key, 'T')"><xsl:value-of select="concat(' ', start-time)"/></xsl:if>
      </span>
      <xsl:choose>
        <xsl:when test="status = 'cancelled'"><span class="badge bad">Cancelled</span></xsl:when>
        <xsl:when test="is-edited = 'true'"><span class="badge">Edited</span></xsl:when>
      </xsl:choose>
      <label class="check">
        <input type="checkbox" name="event[removed_dates]" value="{key}" aria-label="Remove {$day}">
          <xsl:if test="is-removed = 'true'"><xsl:attribute name="checked"/></xsl:if>
        </input>
        <span>Remove</span>
      </label>
    </li>
  </xsl:template>
</xsl:stylesheet>
