# The profile's own text was not read. A row that only one implementation reports, or on which they differ, is a warning.
version: 1
name: ipaws
title: USA IPAWS profile 1.0
formats: [cap-1.0, cap-1.1, cap-1.2]
declared-by: {code: {equals: IPAWSv1.0}}
sources:
  ipaws:
    document: IPAWS Profile 1.0
    url: "https://docs.oasis-open.org/emergency/cap/v1.2/ipaws-profile/v1.0/cap-v1.2-ipaws-profile-v1.0.html"
    evidence: second-hand
  library: {document: google/cap-library, url: "https://github.com/google/cap-library", evidence: practice}

rules:
  - id: ipaws/code
    summary: One <code> is IPAWSv1.0.
    select: alert
    require: {"code[.=IPAWSv1.0]": present}
    spec: {ipaws: <code>}
    message: no <code> is IPAWSv1.0
    help: Add <code>IPAWSv1.0</code>. Other codes may stand beside it.

  - id: ipaws/status
    summary: A message for the public has the status Actual.
    select: alert/status
    when: {../scope: {equals: Public}}
    require: {equals: Actual}
    severity: warning
    spec: {ipaws: <status>}
    message: the scope is Public, but the status is {value}, so it will not reach the public
    help: Use Actual for all that the public is to get, on-air tests included.

  - id: ipaws/references
    summary: An Update or Cancel names the messages that it acts on.
    select: alert
    when: {msgType: {one-of: [Update, Cancel]}}
    require: {references: not-blank}
    replaces: [cap/references-missing]
    spec: {ipaws: <references>}
    message: the message type is {msgType}, but there are no <references>
    help: Name every related message that has not expired.

  - id: ipaws/info
    summary: A message has at least one <info>, unless it is a Cancel or is Private.
    select: alert
    unless: {any: [{msgType: {equals: Cancel}}, {scope: {equals: Private}}]}
    require: {info: present}
    replaces: [cap/alert-without-info]
    severity: warning
    spec: {ipaws: <info>}
    message: the message has no <info>
    help: Add an <info> that describes the event.

  - id: ipaws/categories-differ
    summary: Every <info> has the same categories.
    select: info
    require: {agrees: {of: category}}
    spec: {ipaws: <category>}
    message: this <info> has other categories than the first ({other})
    help: Give every <info> the same ones. Another event needs another message.

  - id: ipaws/event-codes-differ
    summary: Every <info> has the same event codes.
    select: info
    when: {eventCode: present}
    unless: {"../info[1]/eventCode": absent}
    require: {agrees: {of: eventCode}}
    spec: {ipaws: <eventCode>}
    message: this <info> has other event codes than the first ({other})
    help: Give every <info> the same ones. Another event needs another message.

  - id: ipaws/event-code
    summary: Each <info> has an event code.
    select: info
    require: {eventCode: present}
    replaces: [ipaws/same-event-code]
    spec: {ipaws: <eventCode>}
    message: the <info> has no <eventCode>
    help: Add one named SAME, with a value such as CEM.

  - id: ipaws/same-event-code
    summary: An <info> that may go to EAS, WEA or NWEM has exactly one event code named SAME.
    details: Under the profiles wea, eas and nwem it is an error.
    select: info
    unless:
      - "parameter[valueName=BLOCKCHANNEL][value=CMAS]": present
      - "parameter[valueName=BLOCKCHANNEL][value=EAS]": present
      - "parameter[valueName=BLOCKCHANNEL][value=NWEM]": present
    require: {count: {of: "eventCode[valueName=SAME]", min: 1, max: 1}}
    severity: warning
    spec: {ipaws: <eventCode>}
    message: the <info> has {count} event codes named SAME; EAS, WEA and NWEM need exactly one
    help: Give one, with a value such as CEM.

  - id: ipaws/same-event-format
    summary: An event code named SAME is three capital letters.
    select: eventCode[valueName=SAME]/value
    require: {matches: '[A-Z]{3}'}
    replaces: [same/cap-event-unlisted]
    spec: {ipaws: <eventCode>}
    message: the SAME event code "{value}" is not three capital letters
    help: Use a code such as CEM.

  - id: ipaws/time-ignored
    summary: <effective> and <onset> have no effect.
    select: info/effective|onset
    require: absent
    severity: note
    spec: {ipaws: <effective> and <onset>}
    message: <{name}> has no effect under IPAWS; an alert applies from when it is issued
    help: Say in <description> when the event begins.

  - id: ipaws/expires
    summary: Each <info> has <expires>.
    select: info
    require: {expires: present}
    spec: {ipaws: <expires>}
    message: the <info> has no <expires>
    help: Add the time at which the message lapses.

  - id: ipaws/description
    summary: Each <info> has a description.
    select: info
    require: {description: not-blank}
    severity: warning
    spec: {ipaws: <description>}
    message: the <info> has no <description>
    help: Say what is happening.

  - id: ipaws/instruction
    summary: Each <info> has an instruction.
    select: info
    require: {instruction: not-blank}
    replaces: [cap/response-without-instruction]
    severity: warning
    spec: {ipaws: <instruction>}
    message: the <info> has no <instruction>
    help: Say what people should do.

  - id: ipaws/must-carry
    summary: EAS-Must-Carry is TRUE or FALSE, in any case.
    select: parameter[valueName=EAS-Must-Carry]/value
    require: {matches: '(?i)true|false'}
    severity: warning
    spec: {ipaws: <parameter>}
    message: EAS-Must-Carry is "{value}"
    help: Write TRUE for a governor's must-carry alert, and otherwise leave it out.

  - id: ipaws/cmam-text-length
    summary: CMAMtext has at most 90 characters.
    select: parameter[valueName=CMAMtext|CMAMText]/value
    require: {length: {max: 90}}
    spec: {ipaws: <parameter>}
    message: CMAMtext has {length} characters; at most 90 are allowed
    help: Shorten it. The long version goes in CMAMlongtext.

  - id: ipaws/broadcast-mime-type
    summary: EAS Broadcast Content has one of IPAWS's media types.
    select: resource[resourceDesc=EAS Broadcast Content]/mimeType
    require:
      one-of:
        - audio/x-ipaws-audio
        - audio/x-ipaws-audio-mp3
        - audio/x-ipaws-audio-wav
        - audio/x-ipaws-streaming-audio
        - audio/x-ipaws-streaming-audio-mp3
        - video/x-ipaws-video
        - video/x-ipaws-streaming-video
    replaces: [cap/mime-type-format, cap/mime-type-unknown]
    spec: {ipaws: <resource>}
    message: '"{value}" is not a media type for EAS Broadcast Content'
    help: Use {allowed}.

  - id: ipaws/area
    summary: Each <info> has an area.
    select: info
    require: {area: present}
    spec: {ipaws: <area>}
    message: the <info> has no <area>
    help: Add an <area> with a geocode named SAME.

  - id: ipaws/same-geocode
    summary: Each area has a geocode named SAME.
    select: area
    require: {"geocode[valueName=SAME]": present}
    severity: warning
    spec: {ipaws: <geocode>}
    message: the area has no geocode named SAME
    help: Add one for each county, like 039049.

  - id: ipaws/same-geocode-format
    summary: A geocode named SAME has six digits.
    select: geocode[valueName=SAME]/value
    require: {matches: '[0-9]{6}'}
    replaces: [same/cap-location-format, cap/empty-geocode]
    spec: {ipaws: <geocode>}
    message: the SAME geocode "{value}" is not six digits
    help: Put 0, for the whole county, before the five digits of the state and county.

  - id: ipaws/utc
    summary: Times are usually local in the USA.
    details: The profile has no such rule; google/cap-library reports it as an error.
    select: sent|expires
    require: {forbid: '-00:00\Z'}
    severity: note
    spec: library
    message: <{name}> is in UTC, which is unusual in the USA
    help: Receivers may show the time as it is written, so consider the local offset.
