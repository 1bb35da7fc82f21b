"""Folders, archives, and telling formats apart."""

import gzip
import io
import os
import tarfile
import zipfile
from pathlib import Path

import pytest
from support import ALERT, HEADER, WRONG, rules

from capvalidate import Validator, validate
from capvalidate.formats.lines.log import split_lines


def outcomes(*paths):
    return [
        (report.path, "skipped" if report.skipped else [finding.rule for finding in report.findings])
        for report in Validator().validate_many(paths)
    ]


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def tarred(members):
    data = io.BytesIO()
    with tarfile.open(fileobj=data, mode="w") as archive:
        for name, content in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return data.getvalue()


MEMBERS = {"a.xml": ALERT.encode(), "b/c.xml": WRONG.encode(), "readme": b"hello", ".git/x.xml": WRONG.encode()}
LETTER = ["cap/time-zone-letter"]


def test_a_folder_is_walked_in_order_past_hidden_folders_links_and_pipes(project):
    for name in ("in/b/x.CAP", "in/b.xml", "in/a.xml", "in/.git/x.xml"):
        project(name, ALERT)
    Path("in/b/loop").symlink_to("..")
    Path("in/nowhere").symlink_to("gone")
    Path("in/itself").symlink_to("itself")
    os.mkfifo("in/pipe")
    assert outcomes("in") == [("in/a.xml", []), ("in/b.xml", []), ("in/b/x.CAP", [])]


def test_an_unreadable_file_or_folder_is_reported_and_the_walk_goes_on(project, monkeypatch):
    def refusing(real):
        def refuse(path, *arguments, **options):
            if "secret" in str(path):
                raise PermissionError(13, "Permission denied")
            return real(path, *arguments, **options)

        return refuse

    for name in ("in/secret.xml", "in/secret/a.xml", "in/z.xml"):
        project(name, ALERT)
    monkeypatch.setattr(Path, "open", refusing(Path.open))
    monkeypatch.setattr(os, "scandir", refusing(os.scandir))
    assert outcomes("in") == [
        ("in/secret.xml", ["input/unreadable"]),
        ("in/secret", ["input/unreadable"]),
        ("in/z.xml", []),
    ]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("pom.xml", "<project><alert>on</alert></project>"),
        ("broken.xml", "<project><name></project>"),
        ("schema.xsd", '<schema targetNamespace="urn:oasis:names:tc:emergency:cap:1.2"/>'),
        ("page.html", "<!DOCTYPE html><p>An <alert> in urn:oasis:names:tc:emergency:cap:1.2"),
        ("notes.md", "Headers start with `ZCZC`, and packets with MT1 or MT6.\nSS,Saint Somewhere,12"),
        ("empty.txt", ""),
        ("logo.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1"),
        ("model.pb", b"\x08\x01\x12\x03abc"),
    ],
)
def test_other_files_in_a_folder_are_skipped(project, name, content):
    project(f"in/{name}", content)
    assert outcomes("in") == [(f"in/{name}", "skipped")]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.cap", ""),
        ("a.CAP", "<html><body>502</body></html>"),
        ("a.txt", ALERT[:400]),
        ("a.txt", "<alert><id>1</id></alert>"),
        ("a.txt", '<info xmlns="urn:oasis:names:tc:emergency:cap:1.2"/>'),
        ("a.txt", "Content-Type: text/xml\n\n" + ALERT),
        ("a.xml", ALERT[3:]),
        ("a.xml", ALERT[200:]),
        ("a.xml", b"\0" * 40 + ALERT.encode()),
        ("a.txt", "Tuesday\nZCZC-WXR-TOR"),
        ("a.txt", HEADER.replace("ZCZC", "ZXZC")),
        ("a.txt", "MT1001000AL400C59"),
    ],
    ids=range(12),
)
def test_what_looks_like_a_broken_message_is_never_skipped(project, name, content):
    project(f"in/{name}", content)
    (report,) = Validator(skip_unknown=True).validate_many(["in"])
    assert (report.skipped, report.conforms) == (False, False)


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("x.zip", zipped(MEMBERS)),
        ("x.tar", tarred(MEMBERS)),
        ("x.tar.gz", gzip.compress(tarred(MEMBERS))),
        ("x", zipped(MEMBERS)),
    ],
    ids=["zip", "tar", "tar.gz", "no extension"],
)
def test_an_archive_is_read_member_by_member(project, name, data):
    project(name, data)
    assert outcomes(name) == [(f"{name}!a.xml", []), (f"{name}!b/c.xml", LETTER), (f"{name}!readme", "skipped")]


def test_gzip_and_nested_archives(project):
    project("a.xml.gz", gzip.compress(WRONG.encode()))
    project("x.tar", tarred({"y.zip": zipped({"a.xml.gz": gzip.compress(WRONG.encode())})}))
    assert outcomes("a.xml.gz", "x.tar") == [("a.xml.gz!a.xml", LETTER), ("x.tar!y.zip!a.xml.gz!a.xml", LETTER)]


def test_archives_are_not_nested_without_end(project):
    project("x", gzip.compress(gzip.compress(gzip.compress(gzip.compress(ALERT.encode())))))
    assert outcomes("x") == [("x!x!x!x", ["input/damaged-archive"])]


def test_a_damaged_member_does_not_hide_the_next(project):
    data = bytearray(zipped(MEMBERS))
    data[100] ^= 0xFF
    project("x.zip", bytes(data))
    assert outcomes("x.zip")[:2] == [("x.zip!a.xml", ["input/damaged-archive"]), ("x.zip!b/c.xml", LETTER)]


@pytest.mark.parametrize("pack", [zipped, tarred, lambda members: gzip.compress(tarred(members))])
def test_an_archive_cut_anywhere_is_one_finding(project, pack):
    data = pack({"a.xml": ALERT.encode(), "b.xml": ALERT.encode()})
    for length in range(300, len(data.rstrip(b"\0")), 64):
        project("x", data[:length])
        assert [rule for _, found in outcomes("x") if found != "skipped" for rule in found] == ["input/damaged-archive"]


def test_an_archive_on_standard_input(cli):
    assert "<stdin>!b/c.xml:5:28" in cli("-", input=zipped(MEMBERS)).stdout


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_log_as_it_really_is(codec, line_end):
    lines = ["Réception", "", f"é {HEADER[:-1]}", "!AIVDM,1,1,,A,0,0*26", "SS,1,999", "NNNN"]
    report = validate(line_end.join(lines).encode(codec))
    assert (report.format, report.messages) == ("same+mt", 3)
    assert [(each.rule, each.line, each.column) for each in report.findings] == [
        ("input/line-skipped", 1, 1),
        ("same/missing-last-dash", 3, 43),
        ("mt/signal-strength", 5, 6),
    ]


def test_lines_do_not_depend_on_how_the_bytes_arrive():
    data = "a\r\nb\r\r\né\n\nc".encode()
    assert (
        list(split_lines(bytes([byte]) for byte in data)) == list(split_lines([data])) == ["a", "b", "", "é", "", "c"]
    )


def test_a_message_may_come_after_any_amount_of_other_output():
    report = validate(("APRS: " + "x" * 2000 + "\n") * 600 + HEADER)
    assert (report.messages, report.notes, report.errors) == (1, 600, 0)


def test_noise_bytes_around_a_header_are_noise():
    assert rules(b"\xab" * 16 + HEADER.encode() + b"\x00\xff\x01\x02\x03\x04\x05\x06\x07") == ["same/trailing-noise"]


def test_the_vote_is_given():
    bursts = [HEADER.replace("TOR", "TNR"), HEADER.replace("039", "029"), HEADER.replace("KXMP", "KYMP")]
    findings = validate("".join(f"[0] EAS>APDW17:{{DE{burst}\n" for burst in bursts)).findings
    assert [each.message for each in findings if "burst" in each.rule] == [
        f"no two of these three bursts agree; the 2-of-3 bit vote gives {HEADER}"
    ]
