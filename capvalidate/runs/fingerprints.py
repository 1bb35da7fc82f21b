"""What stays the same about a finding when lines move and indenting changes."""

import hashlib
import re

from capvalidate.findings import Finding


def place_in_message(finding: Finding) -> str:
    return re.sub(r"\[[0-9]+\]", "", finding.path)


def fingerprint(finding: Finding) -> str:
    """Baselines store these, so a change here needs a new baseline version. Wording plays no part."""
    identity = "\n".join((finding.rule, place_in_message(finding), finding._evidence.strip()))
    return hashlib.sha256(identity.encode("utf-8", "replace")).hexdigest()[:16]
