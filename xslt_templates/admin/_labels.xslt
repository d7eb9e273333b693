<?xml version="1.0" encoding="UTF-8"?>
<!-- What people call each field. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:hb="urn:handbill" xmlns:ui="urn:handbill:ui" exclude-result-prefixes="hb ui">
  <xsl:variable name="labels" select="normalize-space('
    | date = Date | start_time = Starts | end_time = Ends | end_date = Last day | time_zone = Time zone
    | starts_at = Start, with its date | ends_at = End, with its date | all_day = All day | location = Place
    | description_html = Formatted description | url = Website | ticket_url = Ticket link | organizer = Organiser
    | image = Poster | image_url = Link to a picture | image_alt = What the poster shows | extras = Your own fields
    | repeat = Repeats | repeat_interval = Interval | repeat_days = Weekdays | repeat_on = Day of the month
    | repeat_until = Until | repeat_count = Number of times | recurrence = Rule | overrides = Edited dates
    | uid = Unique id | private = Is private | ignore = Leave out | auto = Understood | email = Email address
    | source_url = Address of the feed | refresh_minutes = Minutes between fetches | source_options = Settings
    | slug = Short name | color = Colour | contact = Email or phone | scope = Dates |')"/>

  <!-- Any other field is called by its name: ticket_price would be "Ticket price". -->
  <xsl:template match="ui:label" mode="ui" name="label">
    <xsl:param name="name" select="@name"/>
    <xsl:variable name="known" select="substring-before(substring-after($labels, concat('| ', $name, ' = ')), ' |')"/>
    <xsl:value-of select="$known"/>
    <xsl:if test="$known = ''">
      <xsl:value-of select="translate(substring($name, 1, 1), 'abcdefghijklmnopqrstuvwxyz', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ')"/>
      <xsl:value-of select="translate(substring($name, 2), '_', ' ')"/>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
