import shutil
from collections import Counter
from pathlib import Path

import pytest
from support import ALERT, CORPUS, HEADER, RING, WRONG, edited, needs_shared, only, table

import capvalidate

UTC = edited("+01:00</sent>", "-00:00</sent>")
SIGNATURE = '<Signature xmlns="http://www.w3.org/2000/09/xmldsig#"/>'


@pytest.fixture
def fixed(cli, project):
    def fix(content, *options):
        path = project("a.xml", content)
        cli("fix", "a.xml", *options)
        return path.read_bytes() if isinstance(content, bytes) else path.read_bytes().decode()

    return fix


@pytest.mark.parametrize(
    ("faulty", "mended"),
    [
        (WRONG, UTC),
        (edited("+01:00</sent>", ".999+00:00</sent>"), UTC),
        (edited(">Actual<", ">\n  ACTUAL <"), ALERT),
        (edited(">Actual<", "><![CDATA[actual]]><"), edited(">Actual<", "><![CDATA[Actual]]><")),
        (edited(">Likely<", "> Very Likely <"), ALERT),
        (edited("    </area>", "      <polygon/>\n      <circle> </circle>\n    </area>"), ALERT),
        (edited("</area>", "<circle><!-- none --></circle></area>"), edited("</area>", "<!-- none --></area>")),
        (edited(RING, RING.replace(",", " ,\n", 3)), ALERT),
        ("\r\n " + ALERT, ALERT),
        (
            edited(
                "<status>Actual</status>",
                "<scope>public</scope><!-- a -->",
                "<scope>Public</scope>",
                "<status>Actual</status>",
            ),
            edited("</status>", "</status><!-- a -->"),
        ),
        (
            f"x\r\nEAS: {HEADER.replace('KXMP/NWS', 'WXYZ')}\r\n",
            f"x\r\nEAS: {HEADER.replace('KXMP/NWS', 'WXYZ    ')}\r\n",
        ),
        (f"<list>{WRONG.partition('?>')[2] * 2}</list>", f"<list>{UTC.partition('?>')[2] * 2}</list>"),
    ],
    ids=range(12),
)
def test_safe_fixes(fixed, faulty, mended):
    assert fixed(faulty) == mended


@pytest.mark.parametrize(
    "text",
    [
        edited("+01:00</sent>", "</sent>"),
        edited(">Actual<", ">Actuall<"),
        edited(">Actual<", ">act<!-- x -->ual<"),
        edited(RING, RING.replace(" ", ", ")),
        "MT1001002TSADCD0080044040100---------------1826",
    ],
    ids=["no zone", "a guess", "a comment", "commas between pairs", "a checksum"],
)
def test_what_is_in_doubt_is_left_even_by_unsafe(fixed, text):
    assert fixed(text, "--unsafe") == text


def test_closing_a_ring_is_unsafe(fixed):
    text = edited(RING, RING[:-9])
    assert (fixed(text), fixed(text, "--unsafe")) == (text, ALERT)


@pytest.mark.parametrize(
    ("codec", "declared"),
    [("utf-8-sig", "UTF-8"), ("utf-16", "UTF-16"), ("latin-1", "ISO-8859-1"), ("cp1252", "UTF-8")],
)
def test_every_other_byte_stays(fixed, codec, declared):
    def saved(text):
        return text.replace("UTF-8", declared).replace("\n", "\r\n").encode(codec)

    late = "<source>é</source>"
    assert fixed(saved(edited("</scope>", f"</scope>{late}", text=WRONG))) == saved(
        edited("<scope>Public</scope>", f"{late}<scope>Public</scope>", text=UTC)
    )


def test_the_mode_and_a_link_are_kept_and_a_sound_file_is_not_written(cli, project):
    target, sound = project("real/a.xml", WRONG), project("b.xml", ALERT)
    target.chmod(0o640)
    Path("a.xml").symlink_to(target)
    before = sound.stat().st_ino
    assert cli("fix", "a.xml", "b.xml").stdout == "Fixed 1 of 2 files; 0 errors left.\n"
    assert (Path("a.xml").is_symlink(), target.stat().st_mode & 0o777, sound.stat().st_ino) == (True, 0o640, before)


def test_a_signed_alert_is_left_alone_with_the_reason(cli, project):
    text = edited("</alert>", f"{SIGNATURE}</alert>", text=WRONG)
    path = project("a.xml", text)
    result = cli("fix", "a.xml")
    assert (result.exit_code, "it is signed" in result.stderr, path.read_text(encoding="utf-8")) == (1, True, text)
    assert not only(text, ignore=["signature"]).fixable


def test_diff_shows_and_does_not_write(cli, project):
    path = project("a.xml", WRONG)
    result = cli("fix", "--diff", "a.xml")
    assert "-  <sent>2031-03-04T06:00:00Z</sent>\n+  <sent>2031-03-04T06:00:00-00:00</sent>\n" in result.stdout
    assert (result.exit_code, path.read_text(encoding="utf-8")) == (1, WRONG)


def test_exit_status_standard_input_and_ignored_rules(cli, project, fixed):
    assert cli("fix", project("b.xml", edited("FL-41", "FL 41", text=WRONG))).exit_code == 1
    assert cli("fix", "gone.xml").exit_code == 2
    piped = cli("fix", "-", input=WRONG.encode())
    assert (piped.exit_code, piped.stdout) == (0, UTC)
    assert fixed(WRONG, "--ignore", "cap/time-zone-letter") == WRONG


@needs_shared
def test_on_a_copy_of_the_corpus_it_removes_every_fixable_error_and_nothing_else(cli):
    shutil.copytree(CORPUS / "cap", "copy", copy_function=shutil.copyfile)
    for folder in (Path("copy"), *Path("copy").glob("*/")):
        folder.chmod(0o755)
    cli("fix", "copy")
    validator = capvalidate.Validator(ignore=["cap/geocode-without-shape"])  # true once an empty polygon is gone
    for row in table(CORPUS / "cap" / "SOURCES.tsv"):
        original, copy = CORPUS / "cap" / row["file"], Path("copy", row["file"])
        before, after = (validator.validate(path).findings for path in (original, copy))
        mended = Counter(each.rule for each in before if each.fixable and each.rule != "cap/polygon-not-closed")
        assert Counter(each.rule for each in after) == Counter(each.rule for each in before) - mended, row["file"]
        if set(mended) <= {"cap/time-plus-zero"}:
            changes = [
                pair for pair in zip(original.read_bytes(), copy.read_bytes(), strict=True) if pair[0] != pair[1]
            ]
            assert changes == [tuple(b"+-")] * mended.total()
