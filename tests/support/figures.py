"""Models with awkward names, and the text that a figure or a browser really shows."""

import html
import json
import os
import re
import shutil
import subprocess
from io import BytesIO
from xml.etree import ElementTree

import pytest

import stackelberg as sb

LEADER, FOLLOWER, DECISION, REPLY, PARAMETER = "<b>", "$x$", "=1+1", r"_$\no$", "</td>&amp;"

# The page is opened in a frame, because it allows no script of its own.
_PROBE = """<!DOCTYPE html><meta charset="utf-8"><pre></pre>
<iframe style="border:0" width="{width}" height="800" srcdoc="{page}" onload="
  const page = this.contentDocument, all = query => [...page.querySelectorAll(query)];
  document.querySelector('pre').textContent = JSON.stringify({{
    title: page.title,
    text: page.body.innerText,
    tags: all('*').map(each => each.localName),
    rows: all('tr').map(row => [...row.cells].map(cell => cell.textContent)),
    drawn: all('img').map(each => each.naturalWidth > 0),
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    height: page.documentElement.scrollHeight,
  }});
  this.remove();
"></iframe>"""


def awkward_model():
    """The vendor and the shop, whose optimum is -12 at (4, 4), under names that look like code."""
    model = sb.Model()
    vendor = model.leader(LEADER)
    shop = vendor.follower(FOLLOWER)
    x, y = vendor.variable(DECISION, 0, 10), shop.variable(REPLY, 0, 8)
    vendor.minimize(x - model.parameter(PARAMETER, 4) * y)
    shop.minimize(y)
    shop.subject_to(x + y >= 3, y <= 2 * x, 2 * x + y <= 12, 3 * x - 2 * y <= 4)
    return model


def svg_texts(svg):
    """Each piece of text. Mathematics would come apart into single letters."""
    return [each.text for each in ElementTree.fromstring(svg).iterfind(".//{*}text")]


def texts(figure):
    """Each piece of text in a figure, as it is drawn."""
    picture = BytesIO()
    with pytest.importorskip("matplotlib").rc_context({"svg.fonttype": "none"}):
        figure.savefig(picture, format="svg")
    return svg_texts(picture.getvalue())


def in_chromium(page, width):
    """What headless Chromium makes of the page in a window of this width."""
    if (browser := shutil.which("chromium") or shutil.which("chromium-browser")) is None:
        give_up = pytest.fail if os.environ.get("STACKELBERG_REQUIRE_CHROMIUM") else pytest.skip
        give_up("Chromium is not installed")
    probe = page.with_name("probe.html")
    probe.write_text(_PROBE.format(width=width, page=html.escape(page.read_text("utf-8"))), "utf-8")
    command = [
        *(browser, "--headless", "--disable-gpu", "--disable-background-networking"),
        "--no-sandbox",  # Chromium has no sandbox for root, who runs the tests in a container.
        f"--user-data-dir={page.parent / 'profile'}",
        *("--dump-dom", probe.as_uri()),
    ]
    run = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, check=True)
    return json.loads(html.unescape(re.search("<pre>(.*)</pre>", run.stdout, re.DOTALL)[1]))
