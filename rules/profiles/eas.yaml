version: 1
name: eas
title: Emergency Alert System
formats: [cap-1.0, cap-1.1, cap-1.2]
extends: [ipaws-open]
exempt:
  within: info
  when: {"parameter[valueName=BLOCKCHANNEL][value=EAS]": present}

rules:
  - id: eas/same-event-code
    summary: Each <info> has exactly one event code named SAME.
    select: info
    when: {eventCode: present}
    require: {count: {of: "eventCode[valueName=SAME]", min: 1, max: 1}}
    replaces: [ipaws/same-event-code, wea/same-event-code, nwem/same-event-code]
    spec: {ipaws: <eventCode>}
    message: the <info> has {count} event codes named SAME; EAS needs exactly one
    help: Give one, with a value such as CEM.

  - id: eas/same-geocode
    summary: Each <info> has a geocode named SAME.
    select: info
    when: {area: present}
    require: {"area/geocode[valueName=SAME|FIPS6]": present}
    replaces: [ipaws/same-geocode, wea/same-geocode, nwem/same-geocode]
    spec: {ecig: "3.4.1.3"}
    message: no area has a geocode named SAME, which EAS needs
    help: Add one for each county, like 039049.

  - id: eas/originator
    summary: Each <info> has the parameter EAS-ORG.
    select: info
    require: {"parameter[valueName=EAS-ORG]": present}
    replaces: [nwem/originator]
    severity: {default: error, cap-1.1: warning}
    spec: {ipaws: <parameter>}
    message: the <info> has no parameter EAS-ORG, which EAS needs
    help: Add it, with the value CIV, WXR, EAS or PEP.

  - id: eas/originator-value
    summary: EAS-ORG is EAS, CIV, WXR or PEP.
    select: parameter[valueName=EAS-ORG]/value
    require: {listed: {table: same-originators, where: {status: current}}}
    replaces: [nwem/originator-value]
    spec: {fcc: 11.31(d)(1)}
    message: EAS-ORG is "{value}", which is not an originator code
    help: Use CIV, WXR, EAS or PEP.

  - id: eas/duration
    summary: <expires> is at most 99 hours 30 minutes after <sent>.
    select: info/expires
    require: {elapsed: {since: /alert/sent, max: 5970m}}
    replaces: [nwem/duration]
    severity: warning
    spec: open
    message: <expires> is {gap} after <sent>; EAS allows 99 h 30 min
    help: Let it expire sooner, and send an Update if the event lasts.

  - id: eas/text-length
    summary: The description and instruction together have at most 1,800 characters.
    select: info
    require: {total: {of: description|instruction, unit: characters, max: 1800}}
    replaces: [nwem/text-length]
    severity: warning
    spec: open
    message: the description and instruction have {total} characters together; EAS cuts them at 1,800
    help: Shorten them, and put what matters first.

  - id: eas/too-many-geocodes
    summary: An <info> has at most 31 geocodes named SAME.
    select: info
    require: {count: {of: "area/geocode[valueName=SAME]", max: 31}}
    replaces: [nwem/too-many-geocodes]
    severity: warning
    spec: open
    message: the <info> has {count} geocodes named SAME; EAS uses only the first 31
    help: Send two messages, or name a whole state with the county 000.

  - id: eas/event-unauthorised
    summary: The SAME event code is one that the FCC has authorised.
    select: eventCode[valueName=SAME]/value
    when: {matches: '[A-Z]{3}'}
    unless: {one-of: [NWS, OTH, SQW]}
    require: {listed: {table: same-events, where: {status: [current, disputed]}}}
    replaces: [same/cap-event-unlisted, same/originator-as-event, ipaws-open/event-unlisted]
    spec: {fcc: 11.31(e)}
    message: "{value} is not an authorised EAS event code; the nearest is {nearest}"
    help: Use a code from the FCC's table.

  - id: eas/event-placeholder
    summary: An alert with a placeholder for its event code does not air.
    select: eventCode[valueName=SAME]/value
    require: {not: {one-of: [NWS, OTH]}}
    replaces: [ipaws-open/event-unlisted]
    severity: note
    spec: {ecig: 3.4.1.2}
    message: "{value} stands for no SAME code, so the alert will not air"
    help: If that is meant, block the channel EAS.

  - id: eas/state
    summary: The state in a SAME geocode is in the FCC's table.
    select: geocode[valueName=SAME]/value
    unless: {equals: "999000"}
    require: {part: {pattern: '[0-9]([0-9]{2})[0-9]{3}', is: {listed: {table: same-states}}}}
    replaces: [same/cap-location-unlisted]
    spec: {fcc: 11.31(f)}
    message: the SAME geocode {.} is in state {value}, which is no US state, territory or marine area
    help: The state is the second and third digits.

  - id: eas/does-not-air
    summary: Only an Actual, Public message airs.
    select: alert/status|scope
    require: {one-of: [Actual, Public]}
    replaces: [ipaws/status]
    severity: warning
    spec: {ecig: "3.9, 6.7"}
    message: the {name} is {value}, so the alert will not air
    help: EAS airs only Actual, Public messages. On-air tests are Actual too.

  - id: eas/test-values
    summary: An on-air test has the urgency Unknown, the severity Minor and the certainty Unknown.
    select: info
    when: {"eventCode[valueName=SAME][value=RMT|RWT|NPT|DMO|NMN]": present}
    require: {urgency: {equals: Unknown}, severity: {equals: Minor}, certainty: {equals: Unknown}}
    severity: note
    spec: {ecig: "3.9"}
    message: this test has the {name} {value}
    help: A test preferably has the urgency Unknown, the severity Minor and the certainty Unknown.

  - id: eas/audio-without-source
    summary: EAS Broadcast Content says where the audio is.
    select: resource[resourceDesc=EAS Broadcast Content]
    require: {uri|derefUri: not-blank}
    severity: warning
    spec: {ecig: 3.5.2}
    message: the EAS Broadcast Content has no <uri> and no <derefUri>
    help: Add the address of the audio, or embed it.

  - id: eas/eas-text-length
    summary: EASText has at most 1,800 characters.
    select: parameter[valueName=EASText]/value
    require: {length: {max: 1800}}
    severity: warning
    spec: {ecig: "3.6"}
    message: EASText has {length} characters; the whole text on air is cut at 1,800
    help: Shorten it, and leave room for the opening sentence that the encoder adds.

  - id: eas/parameter-repeated
    summary: The parameters that EAS reads are not repeated.
    select:
      - parameter[valueName=EAS-ORG][2]
      - parameter[valueName=EASText][2]
      - parameter[valueName=EAS-Must-Carry][2]
    require: absent
    severity: warning
    spec: {ecig: 3.3.1}
    message: the parameter {valueName} is repeated; only the first counts
    help: Remove this one.

  - id: eas/info-unused
    summary: Only the first <info> of each language airs.
    select: info
    require: {unique: {of: {path: language, default: en-US, ignore-case: true}}}
    severity: note
    spec: {ecig: "3.7"}
    message: this <info> will not air, since an earlier one has the same language ({other})
    help: Send it as a message of its own.
