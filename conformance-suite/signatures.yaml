version: 1
topic: XML signatures

documents:
  signed: |
    <alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
      <identifier>FL-41</identifier>
      <sender>duty@example.org</sender>
      <sent>2031-03-04T06:00:00+01:00</sent>
      <status>Actual</status>
      <msgType>Alert</msgType>
      <scope>Public</scope>
      <info>
        <category>Met</category>
        <event>Flood</event>
        <urgency>Expected</urgency>
        <severity>Severe</severity>
        <certainty>Likely</certainty>
        <expires>2031-03-04T18:00:00+01:00</expires>
        <headline>Flooding expected</headline>
        <area>
          <areaDesc>Lower valley</areaDesc>
          <polygon>46.1,7.0 46.1,7.4 46.4,7.4 46.4,7.0 46.1,7.0</polygon>
        </area>
      </info>
    <Signature xmlns="http://www.w3.org/2000/09/xmldsig#">
    <SignedInfo>
    <CanonicalizationMethod Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>
    <SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"/>
    <Reference URI="">
    <Transforms>
    <Transform Algorithm="http://www.w3.org/2000/09/xmldsig#enveloped-signature"/>
    <Transform Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>
    </Transforms>
    <DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/>
    <DigestValue>EXJTJci8AU8LvYbTxJfdxqXMyFKllCngK02G3gq6nOY=</DigestValue>
    </Reference>
    </SignedInfo>
    <SignatureValue>OUULSA7bcJEkSubEzaS7vMro00tB8xRTpGtIHAz4lcBQUcE5zfBbRoSPgb3W1s2r
    Ijz39wIqeppEdA2LuNZrKa24+9xHohhEbMHOnJ1+WkOhCkelWhETgZ+jKKww2p8B
    SvhUOP1GRNFHp0OAzFPpH3TqQmlsMJq7rhlm7qvh7SUwwkuTMJD/bshcaRiLhXf1
    e3SH1bKSIJERmGKidnYAPklv84/zCKvdvQzbU6x3hKk0SpsNHshn1OsCWRr7+nhJ
    8sCOFg9Ud9ADWw2hOF7BzfgS2IHKTaUdv7pSOkHfjDNECm128oB0Q8jh/EiGCDi2
    j/bgz8oi2EkuA+Wpmcy/Tg==</SignatureValue>
    <KeyInfo>
    <X509Data>
    <X509Certificate>
    MIIC2jCCAcKgAwIBAgIUU+21Lgqzu00idgPH2jp+eav5QyIwDQYJKoZIhvcNAQEL
    BQAwHDEaMBgGA1UEAwwRRXhhbXBsZSBBdXRob3JpdHkwHhcNMzAwMTAxMDAwMDAw
    WhcNMzIwMTAxMDAwMDAwWjAgMR4wHAYDVQQDDBVFeGFtcGxlIEZsb29kIFNlcnZp
    Y2UwggEiMA0GCSqGSIb3DQEBAQUAA4IBDwAwggEKAoIBAQCglszRdt+IbrHVyaUh
    qYFy6VXgi4qDLdQzkNF4Mx7y51HyLuLM7oIlMjghynrpsExPCJhWiqzmxkbRloDe
    k0wnVpWMgbB7tjWpA8bv6YQxYZP6eBBiLR/L4jvECR/56MCdyzgkS2X/dfPsFRcA
    qe6bJ1HK78of48MckB+6GVH3KM5Hs3OnVNQjacngY/Uf8VNLKRO4gelIuz1Bu1VH
    XW5jNLJYWgL1vY8K8/Bj1iTFGtmyS/86FK37IMoQJlW9mBdBoyh5INiEV7x7fk/M
    A0rbmzoJT5rKNOGicz9PgtzwHDYve4IpCZHvTPytpYludvVeneYw2WUj69YXfDVT
    DtrZAgMBAAGjEDAOMAwGA1UdEwEB/wQCMAAwDQYJKoZIhvcNAQELBQADggEBAFzn
    VZdLIFwI/9ZbI0rj2NS7VVnKFqL0/XSzoy5zSMgxkDYqdrzD90qW3COQqwUPPbZq
    9aivbW4IpTZwsRRTWfZNc22QHZfGOwc3YLmrZpp1/auFFrknICxtI+pTPGJwjF0H
    xMY8uqQAZrEmxt9wr0tVUpF1OzZ4jiqk65cNNUt8B+DA50oFbIcQEIrZlgBabkkk
    4r4fjrsOu49VvBK0rV/L9EGZZ4M6IzRtKay2zDqvWT5tFcraaHluzBZwGxBdflGY
    0G1GFIfySpDMr5+XQ7sJi6KZR51rmlcS1UX7wxnaC+8lFuW/tTyRj0kmafSVKcOW
    3EJjER6FpQ5zH/BAfVk=
    </X509Certificate>
    </X509Data>
    </KeyInfo>
    </Signature></alert>
  unsigned: |
    <?xml version="1.0" encoding="UTF-8"?>
    <alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
      <identifier>FL-41</identifier>
      <sender>duty@example.org</sender>
      <sent>2031-03-04T06:00:00+01:00</sent>
      <status>Actual</status>
      <msgType>Alert</msgType>
      <scope>Public</scope>
      <info>
        <category>Met</category>
        <event>Flood</event>
        <urgency>Expected</urgency>
        <severity>Severe</severity>
        <certainty>Likely</certainty>
        <expires>2031-03-04T18:00:00+01:00</expires>
        <headline>Flooding expected</headline>
        <area>
          <areaDesc>Lower valley</areaDesc>
          <polygon>46.1,7.0 46.1,7.4 46.4,7.4 46.4,7.0 46.1,7.0</polygon>
        </area>
      </info>
    </alert>
  sha-1: |
    <alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
      <identifier>FL-41</identifier>
      <sender>duty@example.org</sender>
      <sent>2031-03-04T06:00:00+01:00</sent>
      <status>Actual</status>
      <msgType>Alert</msgType>
      <scope>Public</scope>
      <info>
        <category>Met</category>
        <event>Flood</event>
        <urgency>Expected</urgency>
        <severity>Severe</severity>
        <certainty>Likely</certainty>
        <expires>2031-03-04T18:00:00+01:00</expires>
        <headline>Flooding expected</headline>
        <area>
          <areaDesc>Lower valley</areaDesc>
          <polygon>46.1,7.0 46.1,7.4 46.4,7.4 46.4,7.0 46.1,7.0</polygon>
        </area>
      </info>
    <Signature xmlns="http://www.w3.org/2000/09/xmldsig#">
    <SignedInfo>
    <CanonicalizationMethod Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>
    <SignatureMethod Algorithm="http://www.w3.org/2000/09/xmldsig#rsa-sha1"/>
    <Reference URI="">
    <Transforms>
    <Transform Algorithm="http://www.w3.org/2000/09/xmldsig#enveloped-signature"/>
    <Transform Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>
    </Transforms>
    <DigestMethod Algorithm="http://www.w3.org/2000/09/xmldsig#sha1"/>
    <DigestValue>OJYQtkIduSCDmkcu0Evg+abMd84=</DigestValue>
    </Reference>
    </SignedInfo>
    <SignatureValue>AHkVXZJKWIJalNJERhBPK2B6nm+zLEol7pk7yWtBUVzwdR4XQkiu/ucHC3ZQ0b1r
    kceDMv34TbDdBFbIwY74llEXdHXBfaqWVpG9scVzP+LVBY4ua9OrGIE7zlHO1qQG
    5WSJJAqvCATA+SFR3Lo0+OYBFyBUnAHAGlVaNrQXzK34xaPXJr+JcP2g37MDAQYc
    wIoIr9IpZ43ZsIoTvBchB2KqkN8R0ibp/sGhCku5XpQxOQOE3I9/y0xTww/6+b7/
    Z1nWpdtmFHc2Ad7F2VbxlmHIRCdu1nQFsY56Hdzi5TaFE0TNTChAPp6VwgmSvw6W
    e/6DsaudqZV9SnvofFVDKg==</SignatureValue>
    <KeyInfo>
    <X509Data>
    <X509Certificate>
    MIIC2jCCAcKgAwIBAgIUU+21Lgqzu00idgPH2jp+eav5QyIwDQYJKoZIhvcNAQEL
    BQAwHDEaMBgGA1UEAwwRRXhhbXBsZSBBdXRob3JpdHkwHhcNMzAwMTAxMDAwMDAw
    WhcNMzIwMTAxMDAwMDAwWjAgMR4wHAYDVQQDDBVFeGFtcGxlIEZsb29kIFNlcnZp
    Y2UwggEiMA0GCSqGSIb3DQEBAQUAA4IBDwAwggEKAoIBAQCglszRdt+IbrHVyaUh
    qYFy6VXgi4qDLdQzkNF4Mx7y51HyLuLM7oIlMjghynrpsExPCJhWiqzmxkbRloDe
    k0wnVpWMgbB7tjWpA8bv6YQxYZP6eBBiLR/L4jvECR/56MCdyzgkS2X/dfPsFRcA
    qe6bJ1HK78of48MckB+6GVH3KM5Hs3OnVNQjacngY/Uf8VNLKRO4gelIuz1Bu1VH
    XW5jNLJYWgL1vY8K8/Bj1iTFGtmyS/86FK37IMoQJlW9mBdBoyh5INiEV7x7fk/M
    A0rbmzoJT5rKNOGicz9PgtzwHDYve4IpCZHvTPytpYludvVeneYw2WUj69YXfDVT
    DtrZAgMBAAGjEDAOMAwGA1UdEwEB/wQCMAAwDQYJKoZIhvcNAQELBQADggEBAFzn
    VZdLIFwI/9ZbI0rj2NS7VVnKFqL0/XSzoy5zSMgxkDYqdrzD90qW3COQqwUPPbZq
    9aivbW4IpTZwsRRTWfZNc22QHZfGOwc3YLmrZpp1/auFFrknICxtI+pTPGJwjF0H
    xMY8uqQAZrEmxt9wr0tVUpF1OzZ4jiqk65cNNUt8B+DA50oFbIcQEIrZlgBabkkk
    4r4fjrsOu49VvBK0rV/L9EGZZ4M6IzRtKay2zDqvWT5tFcraaHluzBZwGxBdflGY
    0G1GFIfySpDMr5+XQ7sJi6KZR51rmlcS1UX7wxnaC+8lFuW/tTyRj0kmafSVKcOW
    3EJjER6FpQ5zH/BAfVk=
    </X509Certificate>
    </X509Data>
    </KeyInfo>
    </Signature></alert>

files:
  authority.pem: |
    -----BEGIN CERTIFICATE-----
    MIIC2TCCAcGgAwIBAgIUc2fA64kjUstVJhUx8zXxQU7dmMgwDQYJKoZIhvcNAQEL
    BQAwHDEaMBgGA1UEAwwRRXhhbXBsZSBBdXRob3JpdHkwHhcNMzAwMTAxMDAwMDAw
    WhcNMzIwMTAxMDAwMDAwWjAcMRowGAYDVQQDDBFFeGFtcGxlIEF1dGhvcml0eTCC
    ASIwDQYJKoZIhvcNAQEBBQADggEPADCCAQoCggEBAJVxvGY4KOjF61jcsigKzfVU
    shVO6IsnODoRAJsRrShXuVSyGGehXlwka2eH7/A+DP0kbp+sqcioSABsVJdFCJVs
    jHbrF8ksnEOhHVmJiBBmx91T3imSkkikxGYylP+2krQ6g6MW639M8uUO83vd/1Yc
    c1ieZfNeFfVEs2faQ8qKje/nUE0WFoEChPlg2+6X5ZDvHqPd3igOea22JTFYxF0h
    FCPbDzEIxQrMpju29B1pFy7iDblW0PBf/ocAQmDxk1dzBkl3b9PSX3LArjMiKt+M
    WybOhmV0TL563DVbf25DgljpNers2FE4QPS1VnX6ZKZWaaXa50KzcjC0iWGfJP0C
    AwEAAaMTMBEwDwYDVR0TAQH/BAUwAwEB/zANBgkqhkiG9w0BAQsFAAOCAQEACq8P
    VTdA0N8mdeYJyV1BpbU86ONOut3iNUuPah/pEeR7nf7BuctSyuP3tvSbt1q3qOmu
    wecUw63vb1sCssWOqzA+mGwLqOuJEdQUqFdUwVoFlPw/n46EG7+CT+puzJHDtrDa
    7FhXWJmk4WCNssoGvvfb5FLFOoZLqSA0nJDAf2Ux1SouaM280ieJYBRIbPPJYOoz
    jmzfBNRk7uW7c66eNy21IZY0yicugRPahjKDwdjPYiMHeylEU7rR+Ilviqbb+GU3
    g9Guiisyo3UhRGFtLaDOVrYaW0f2k6V+D5dynjmxog785ilDMgUtyglyKPh3O99C
    XxqdHKxpfcB7+LZDRQ==
    -----END CERTIFICATE-----
  stranger.pem: |
    -----BEGIN CERTIFICATE-----
    MIIC1DCCAbygAwIBAgIUNobqp+m0TxTmwNk1OCp7x3Yxoq4wDQYJKoZIhvcNAQEL
    BQAwGzEZMBcGA1UEAwwQRXhhbXBsZSBTdHJhbmdlcjAeFw0zMDAxMDEwMDAwMDBa
    Fw0zMjAxMDEwMDAwMDBaMBsxGTAXBgNVBAMMEEV4YW1wbGUgU3RyYW5nZXIwggEi
    MA0GCSqGSIb3DQEBAQUAA4IBDwAwggEKAoIBAQDbwlzFQ7ucKnmVOeZBieA5aCWL
    5h9u9yMcGN2Gwyrs95VjNas+5q24xihoA5RNX6Kc3hpkAKSAyUxXM55jshgQNaPp
    sNy+fRV96JXG5beF/IPbemiSfYAEHitN4/TjCc6yVbpoXgCuPunstVzKkcr5X9nK
    fXHMy/3JdoGns61bLJde3zAu0e81Ph8b6Yje0k64Hvb0Mbf9TM1rtfxQiRCcm7sx
    PjBRc25moJ+ZGWhksBDjtbeK86yeKvZgr9gMpAIZq23kvZzoIWZWYAMjyBW7k7cc
    tpieVdXGdRU6/6ZWso+V0LBcWTeJjIalvq6vjUl8F27cjd6bDpOvTmWDLAwrAgMB
    AAGjEDAOMAwGA1UdEwEB/wQCMAAwDQYJKoZIhvcNAQELBQADggEBAEzYKSED3oqL
    U2mTwISkFIpj535CIFtOziF2HY16JouMltFRMJxIw6ySMhu4cI63QU1bpTBOK+Mj
    vfwxkHTkONjCLLtY7W4t6HWNplBCF2dSAh6Mp/wsAF97RPXmc4n1T96Kx7HB4MV8
    Kbdw3m668RayuxYaja30n3iTEzsYbrAEjh2AsMEqmsHEVpWyassBjTqTc/WR6Za6
    PI8IKgd2GMEvzTQPTyNh3OBJiaHvX8iyxyR5/vIrMjDmOuH/om9Ewl4d2vb7Z0OB
    mO6F/p+dLKfZJcEVNsHcW3ryz6+iK71kbEei+5G+lWOCSNpVmOE33kIrtwEuLQya
    PdeJ+GVLxXs=
    -----END CERTIFICATE-----

cases:
  - trips: signature/not-verified
    source: CAP 1.2 §3.3.4.1
    document: signed
    findings: [{rule: signature/not-verified, severity: note, line: 21}]

  - near-miss-of: signature/not-verified
    source: CAP 1.2 §3.3.4.1
    options: {trust: [authority.pem]}
    document: signed
    findings: []

  - trips: signature/missing
    source: Your signature policy (--trust and --require-signature)
    options: {trust: [authority.pem], require-signature: true}
    document: unsigned
    findings: [{rule: signature/missing, severity: error, line: 2}]

  - near-miss-of: signature/missing
    source: Your signature policy (--trust and --require-signature)
    options: {trust: [authority.pem]}
    document: unsigned
    findings: []

  - trips: signature/altered
    source: CAP 1.2 §3.3.4.1
    options: {trust: [authority.pem]}
    document: signed
    replace: [["<severity>Severe</severity>", "<severity>Minor</severity>"]]
    findings: [{rule: signature/altered, severity: error, line: 21}]

  - near-miss-of: signature/altered
    source: CAP 1.2 §3.3.4.1
    options: {trust: [authority.pem]}
    document: signed
    replace: [["<info>", "<!-- comments are not signed --><info>"]]
    findings: []

  - trips: signature/untrusted
    source: CAP 1.2 §3.3.4.1
    options: {trust: [stranger.pem]}
    document: signed
    findings: [{rule: signature/untrusted, severity: warning, line: 21}]

  - trips: signature/untrusted
    source: CAP 1.2 §3.3.4.1
    options: {trust: [stranger.pem], require-signature: true}
    document: signed
    findings: [{rule: signature/untrusted, severity: error, line: 21}]

  - near-miss-of: signature/untrusted
    source: CAP 1.2 §3.3.4.1
    options: {trust: [stranger.pem, authority.pem]}
    document: signed
    findings: []

  - trips: signature/not-checkable
    source: CAP 1.2 §3.3.4.1
    options: {trust: [authority.pem]}
    document: signed
    replace: [["URI=\"\"", "URI=\"#info\""]]
    findings: [{rule: signature/not-checkable, severity: warning, line: 21}]

  - near-miss-of: signature/not-checkable
    source: CAP 1.2 §3.3.4.1
    options: {trust: [authority.pem]}
    document: signed
    findings: []

  - trips: signature/sha-1
    source: Good practice
    options: {trust: [authority.pem]}
    document: sha-1
    findings: [{rule: signature/sha-1, severity: warning, line: 21}]

  - near-miss-of: signature/sha-1
    source: Good practice
    options: {trust: [authority.pem]}
    document: signed
    findings: []
