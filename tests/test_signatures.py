import base64
import re
import sys
from datetime import UTC, datetime

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from lxml import etree
from signing import Signer
from support import ALERT, CORPUS, edited, needs_shared, table

from capvalidate import Validator

ROOT_CA = Signer("Root", is_authority=True)
MIDDLE_CA = Signer("Middle", issuer=ROOT_CA, is_authority=True)
ISSUER = Signer("Issuer", issuer=MIDDLE_CA)
STRANGER = Signer("Stranger")


@pytest.fixture
def verdict(project):
    def judge(text, *trusted):
        pem = project("trust.pem", "".join(getattr(each, "pem", each) for each in trusted))
        findings = Validator(trust=[pem], require_signature=True).validate(text).findings
        return [each.rule.removeprefix("signature/") for each in findings if each.rule.startswith("signature/")]

    return judge


def test_pinned_or_certified_through_a_chain(verdict):
    assert verdict(ISSUER.sign(ALERT), ISSUER) == verdict(ISSUER.sign(ALERT, carrying=[]), ISSUER) == []
    assert (
        verdict(ISSUER.sign(ALERT), MIDDLE_CA)
        == verdict(ISSUER.sign(ALERT, carrying=[MIDDLE_CA, ISSUER]), ROOT_CA)
        == []
    )
    assert verdict(ISSUER.sign(ALERT), ROOT_CA) == ["untrusted"]


def test_the_four_outcomes_are_told_apart(verdict):
    for signed in (ISSUER.sign(ALERT), ISSUER.sign(ALERT, carrying=[])):
        assert verdict(signed, STRANGER) == ["untrusted"]
        assert verdict(edited("Severe", "Minor", text=signed), ISSUER) == ["altered"]
    assert verdict(ALERT, ISSUER) == ["missing"]
    assert verdict(ISSUER.sign(ALERT).replace("rsa-sha256", "rsa-unheard-of"), ISSUER) == ["not-checkable"]


def test_a_certificate_in_the_message_earns_no_trust(verdict):
    assert verdict(STRANGER.sign(ALERT, carrying=[ISSUER, STRANGER, MIDDLE_CA]), ISSUER, ROOT_CA) == ["untrusted"]
    assert verdict(STRANGER.sign(ALERT, carrying=[ISSUER]), ISSUER) == ["altered"]
    assert verdict(Signer("Child", issuer=ISSUER).sign(ALERT), ISSUER) == ["untrusted"]


def test_validity_is_judged_when_the_alert_was_sent(verdict):
    old = Signer("Old", years=(2000, 2002))
    assert verdict(old.sign(ALERT.replace("2031", "2001")), old) == []
    assert verdict(old.sign(ALERT), old) == ["untrusted"]


def test_the_signature_must_cover_the_whole_alert(verdict):
    partial = ISSUER.sign(ALERT, xpath="not(ancestor-or-self::*[local-name() = 'info'])")
    assert verdict(edited("Severe", "Minor", text=partial), ISSUER) == ["not-checkable"]
    assert verdict(ISSUER.sign(ALERT).replace('URI=""', 'URI="other.xml"'), ISSUER) == ["not-checkable"]


def test_a_signed_alert_in_a_wrapper(verdict):
    signed = ISSUER.sign(ALERT)
    assert verdict(f"<alerts>{signed}{signed.replace('Severe', 'Minor')}</alerts>", ISSUER) == ["altered"]


def test_a_file_with_no_certificate_is_refused(cli, project):
    assert cli(project("a.xml", ALERT), "--trust", project("x.pem", "hello")).exit_code == 2


@pytest.mark.parametrize("flags", [["--require-signature"], ["--trust", "a.xml"]])
def test_without_the_extra_the_flags_are_exit_2_with_the_install_command(cli, project, monkeypatch, flags):
    monkeypatch.setitem(sys.modules, "xmlsec", None)
    result = cli(project("a.xml", ALERT), *flags)
    assert (result.exit_code, 'pip install ".[signatures]"' in result.stderr) == (2, True)


def certificate_of(signature):
    """The signer's own, or one that we make for its bare key."""
    if encoded := signature.findtext(".//{*}X509Certificate"):
        return f"-----BEGIN CERTIFICATE-----\n{''.join(encoded.split())}\n-----END CERTIFICATE-----\n"
    numbers = (
        int.from_bytes(base64.b64decode(signature.findtext(f".//{{*}}{name}"))) for name in ("Exponent", "Modulus")
    )
    key, period = (
        rsa.RSAPublicNumbers(*numbers).public_key(),
        (datetime(year, 1, 1, tzinfo=UTC) for year in (2000, 2040)),
    )
    certificate = x509.CertificateBuilder(STRANGER.name, STRANGER.name, key, 1, *period).sign(
        STRANGER.key, hashes.SHA256()
    )
    return certificate.public_bytes(serialization.Encoding.PEM).decode()


@needs_shared
def test_real_signatures(verdict):
    verified = 0
    for row in table(CORPUS / "cap" / "signatures.tsv"):
        data = (CORPUS / "cap" / row["file"]).read_bytes()
        signatures = etree.fromstring(data).findall("{*}Signature")
        if row["xmlsec1"] == "OK":
            verified += 1
            had_expired = row["file"].startswith("wsv3/")  # five months before these were sent
            weakness = ["untrusted"] * had_expired + ["sha-1"] * bool(re.search(rb'Algorithm="[^"]*sha1"', data))
            assert verdict(data, certificate_of(signatures[0])) == weakness, row["file"]
            assert set(verdict(data.replace(b"msgType>", b"msgType> ", 1), certificate_of(signatures[0]))) >= {
                "altered"
            }
        elif len(signatures) == 1:
            assert set(verdict(data, STRANGER)) - {"sha-1"} == {
                "altered" if row["xmlsec1"] == "FAIL" else "not-checkable"
            }, row
        elif row["signature"] == "2" and "wmo" not in row["file"]:  # it holds once the other signature is set aside
            assert "altered" not in verdict(data, certificate_of(signatures[1]))
    assert verified == 10
