"""What the manual points to exists: its links, their headings, and its commands' options."""

import argparse
import importlib
import re
from functools import cache
from pathlib import Path

import pytest

from rtts_voice.cli import _COMMANDS

ROOT = Path(__file__).parents[1]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), *ROOT.glob("voices/*/README.md")])
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())


def prose(page):
    return re.sub(r"(?s)```.*?```", "", page.read_text("utf-8"))


@cache
def anchors(page):
    """Returns the names by which a repository's site lets a link reach a place in the page."""
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    named = re.findall(r'<a id="(.*?)"', prose(page))
    return {*named, *(re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings)}


def leads_somewhere(link, page):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


def options_of(parser):
    options = set()
    for action in parser._actions:
        options.update(action.option_strings)
        if isinstance(action, argparse._SubParsersAction):
            options.update(*map(options_of, action.choices.values()))
    return options


@cache
def options_of_command(name):
    parser = argparse.ArgumentParser()
    importlib.import_module(f"rtts_voice.cli.{name}").configure(parser)
    return options_of(parser)


@each_page
def test_every_link_leads_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^ )]+)\)", re.sub(r"`.*?`", "", prose(page)))
    assert [link for link in links if not leads_somewhere(link, page)] == []


@each_page
def test_every_option_belongs_to_its_command(page):
    shown = re.findall(rf"(?m)(?:`|rtts-voice )({'|'.join(_COMMANDS)}) ([^`\n]*)", page.read_text("utf-8"))
    used = [(name, option) for name, rest in shown for option in re.findall(r"(?<![\w-])--?[a-z][a-z-]*", rest)]
    assert [(name, option) for name, option in used if option not in options_of_command(name)] == []
