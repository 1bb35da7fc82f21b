# What goes wrong in the field, though no specification forbids it.
version: 1
name: cap
title: CAP good practice
formats: [cap-1.0, cap-1.1, cap-1.2]
extends: [cap-structure]

rules:
  - id: cap/empty-value
    summary: The elements that identify an alert and say what and where are not empty.
    select: [alert/identifier|sender, info/event, area/areaDesc]
    require: not-blank
    severity: warning
    spec: practice
    message: <{name}> is empty
    help: Fill it in. Receivers rely on it, and some drop an alert without it.

  - id: cap/empty-geocode
    summary: A geocode has a value.
    select: geocode/value
    require: not-blank
    when: {../valueName: not-blank}
    severity: warning
    spec: practice
    message: the <geocode> {../valueName} has an empty <value>
    help: Fill it in, or remove the <geocode>.

  - id: cap/unnamed-geocode
    summary: A geocode has a name.
    select: geocode/valueName
    require: not-blank
    severity: warning
    spec: practice
    message: the <geocode> has an empty <valueName>
    help: Name the scheme of the code, such as SAME, or remove the <geocode>.

  - id: cap/expires-before-sent
    summary: An alert has not expired by the time it is sent.
    select: info/expires
    require: {elapsed: {since: /alert/sent, min: 0s}}
    unless: {any: [{/alert/msgType: {equals: Cancel}}, {../responseType: {equals: AllClear}}]}
    replaces: [cap/expires-before-effective]
    severity: warning
    spec: practice
    message: <expires> is {gap} before <sent> ({other}), so receivers will discard the alert
    help: Check both times and their offsets.

  - id: cap/expires-before-effective
    summary: An alert takes effect before it expires.
    select: info/expires
    require: {elapsed: {since: ../effective, min: 0s}}
    unless: {any: [{/alert/msgType: {equals: Cancel}}, {../responseType: {equals: AllClear}}]}
    severity: warning
    spec: practice
    message: <expires> is {gap} before <effective> ({other}), so the alert is never in force
    help: Check both times and their offsets.

  - id: cap/html-in-text
    summary: Text is plain, with no HTML tags.
    select: &prose event|audience|senderName|headline|description|instruction|contact|areaDesc|resourceDesc|note
    require:
      forbid: '</?(?i:a|b|i|u|p|br|hr|em|strong|span|div|font|img|[ou]l|li|h[1-6]|table|t[rdh]|pre|su[bp]|center|html|body|script|style)(?:\s++[A-Za-z-]++=[^<>]{0,2000}+|\s*+/?)>'
    severity: warning
    spec: practice
    message: <{name}> contains the HTML tag {found}, which receivers will show or read aloud as it stands
    help: Write plain text, with line breaks if you need them.

  - id: cap/html-entity-in-text
    summary: Text has no HTML entities left in it.
    select: *prose
    require:
      forbid: '&(?:#[0-9]{2,6}|#[xX][0-9A-Fa-f]{2,5}|amp|lt|gt|quot|apos|nbsp|deg|copy|reg|euro|hellip|bull|middot|[nm]dash|[lr][sd]quo|[lr]aquo|szlig|[A-Za-z]{1,2}(?:acute|grave|circ|tilde|uml|ring|slash|cedil|lig));'
    severity: warning
    spec: {"1.2": "3.3.3", practice: null}
    message: <{name}> contains {found} as text, so it was escaped twice and will be shown as it stands
    help: Write the character itself.

  - id: cap/garbled-text
    summary: Text has not been encoded as UTF-8 twice.
    select: [*prose, value]
    require: not-garbled
    severity: warning
    spec: practice
    message: <{name}> contains "{found}", which is "{intended}" encoded as UTF-8 twice
    help: Write "{intended}". Some step read UTF-8 text as Latin-1 or Windows-1252.

  - id: cap/untranslated-text
    summary: The same text does not stand under two languages.
    select: info/headline|description|instruction
    when: {matches: '[\W\d]*+\w.*'}   # it has words
    require:
      unique:
        within: /alert
        across: {path: ../language, default: en-US, part: '^[^-]+', ignore-case: true}
    severity: warning
    spec: practice
    message: <{name}> is the same as in the <info> for another language ({other})
    help: Translate it, or correct the <language>.

  - id: cap/polygon-self-crossing
    summary: A polygon does not cross or touch itself.
    select: area/polygon
    require: not-self-crossing
    severity: warning
    spec: practice
    message: polygon crosses or touches itself at {point}
    help: List the corners in order around the edge, or split the area in two. Some receivers reject such a ring.

  - id: cap/polygon-without-area
    summary: A polygon encloses an area.
    select: area/polygon
    require: has-area
    severity: warning
    spec: practice
    message: polygon encloses no area, because all its points lie on one line
    help: Give at least three corners that are not in line, or use a <circle> for a point.

  - id: cap/radius-in-metres
    summary: A circle's radius is plausible as kilometres.
    select: area/circle
    # Hurricanes and tsunamis do get radii of thousands of kilometres, but these are computed, and seldom round.
    unless: {matches: '.*\.0*+[1-9][0-9]*+', radius: {max: 5000}}
    require: {radius: {max: 1000}}
    severity: warning
    spec: practice
    message: the radius of <circle> is {radius} kilometres; was it meant in metres?
    help: If so, divide it by 1000.
