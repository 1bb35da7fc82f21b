"""Compiles one rule for one format."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from datetime import datetime
from typing import Any, NamedTuple

from capvalidate.checks.base import Finder, Miss, Test, as_list
from capvalidate.engine.conditions import Compiler, Condition, RuleError, all_of, negation
from capvalidate.engine.packs import Citation, Rule
from capvalidate.engine.paths import Path, PathError, keyed, parse_path
from capvalidate.engine.tables import Tables
from capvalidate.engine.templates import Template, compile_template
from capvalidate.findings import Severity, Spec
from capvalidate.nodes import Fault, Node, Vocabulary

#: Applies a rule to a node, and adds what it finds to the list.
Action = Callable[[Node, list[Fault]], None]


class Context(NamedTuple):
    """Everything outside a rule that its compiled form depends on."""

    format: str
    vocabulary: Vocabulary
    tables: Tables
    received: datetime | None
    lenient: bool
    severities: Mapping[str, Severity]


class Trigger(NamedTuple):
    """What to do at each node of one name."""

    name: str
    #: False if the node's text alone shows that the action would find nothing.
    may_fire: Callable[[Node], bool]
    action: Action


class Fix(NamedTuple):
    """A rule's `fix`, which capvalidate.rewrite carries out."""

    options: Mapping[str, Any]
    text: Template

    @property
    def is_guess(self) -> bool:
        return bool(self.options.get("unsafe"))

    def applies_to(self, fault: Fault) -> bool:
        needed = self.options.get("if-known") or self.options.get("reorder")
        return not needed or bool(fault.facts.get(needed))


class CompiledRule(NamedTuple):
    id: str
    severity: Severity
    spec: Spec
    message: Template
    help: Template
    fix: Fix | None
    replaces: list[str]
    triggers: list[Trigger]


def compile_rule(rule: Rule, context: Context) -> CompiledRule | None:
    """None if the rule does not apply in this context."""
    citation = rule.citation(context.format)
    if citation is None or (rule.data.get("needs") == "received" and context.received is None):
        return None
    try:
        return _compile(rule, citation, context)
    except PathError as error:
        raise rule.mistake(["select"], str(error)) from None
    except RuleError as error:
        raise rule.mistake(error.keys, str(error)) from None


def _compile(rule: Rule, citation: Citation, context: Context) -> CompiledRule | None:
    data, compiler, triggers = rule.data, None, []
    if "select" in data:
        paths = [path for path in map(parse_path, as_list(data["select"])) if path.names <= context.vocabulary.names]
        if not paths:
            return None
        compiler = Compiler(context.vocabulary.names, context.tables, context.received)
        triggers = list(_triggers(rule, paths, compiler))

    def template(key: str, text: str) -> Template:
        if compiler:
            compiler.keys = [key]
        return compile_template(text, compiler, data.get("wording", {}))

    severity = rule.severity(citation, context.format)
    if context.lenient and severity == "error" and data.get("lenient"):
        severity = "warning"
    fix = data.get("fix")
    if fix and compiler:
        compiler.keys = ["fix", "each"]
        compiler.pattern(fix.get("each", ""))
    return CompiledRule(
        rule.id,
        context.severities.get(rule.id, severity),
        citation.spec,
        template("message", data["message"].strip()),
        template("help", data.get("help", "").strip()),
        fix and Fix(fix, template("fix", fix.get("replace", fix.get("append", "")))),
        data.get("replaces", []),
        triggers,
    )


def _triggers(rule: Rule, paths: list[Path], compiler: Compiler) -> Iterator[Trigger]:
    data = rule.data
    guards = compiler.clauses(data.get("when", []), ["when"])
    if "unless" in data:
        unless = compiler.condition(data["unless"], ["unless"])
        guards.append(Condition(negation(unless.test), unless.is_local))
    compiler.facts.clear()
    require = compiler.condition(data["require"], ["require"])
    compiler.keys = ["at"]
    place = compiler.path(data["at"]) if "at" in data else None
    exemption = rule.pack.data.get("exempt")
    is_exempt = _exemption(rule, exemption, compiler) if exemption else None
    judge = _judge(rule.id, [guard.test for guard in guards], require.test, place, is_exempt)
    local_guards = [guard.test for guard in guards if guard.is_local]

    def may_fire(node: Node) -> bool:
        for guard in local_guards:
            if guard(node) is not True:
                return False
        return not require.is_local or isinstance(require.test(node), Miss)

    for path in paths:
        if any(name.startswith(".") for step in path.steps for name in step.names):
            raise RuleError(["select"], "a selector only goes downward, so it has no . or ..")
        yield from _start_points(path, may_fire, judge)


def _judge(
    rule_id: str, guards: list[Test], require: Test, place: Finder | None, is_exempt: Callable[[Node], bool] | None
) -> Action:
    def judge(node: Node, faults: list[Fault]) -> None:
        for guard in guards:
            if guard(node) is not True:
                return
        miss = require(node)
        if miss is True or miss is None or (is_exempt and is_exempt(node)):
            return
        if place and (found := place(node)):
            faults.append(Fault(rule_id, found[0], miss.facts, None, node))
        else:
            faults.append(Fault(rule_id, miss.node, miss.facts, miss.span, node))

    return judge


def _start_points(path: Path, may_fire: Callable[[Node], bool], judge: Action) -> Iterator[Trigger]:
    if by_key := keyed(path):
        key, subjects = by_key

        def from_key(node: Node, faults: list[Fault]) -> None:
            for subject in subjects(node):
                judge(subject, faults)

        yield Trigger(key.key, lambda node: key.accepts(node.value), from_key)
        return

    ends_at = path.ends_at

    def where_path_ends(node: Node, faults: list[Fault]) -> None:
        if ends_at(node):
            judge(node, faults)

    last = path.steps[-1]
    is_bare_name = len(path.steps) == 1 and not (path.is_absolute or last.filters or last.position)
    for name in last.names:
        yield Trigger(name, may_fire, judge if is_bare_name else where_path_ends)


def _exemption(rule: Rule, options: Mapping[str, Any], compiler: Compiler) -> Callable[[Node], bool]:
    """A pack's rules skip what lies in an exempt element, and skip the rest too if all such elements are exempt."""
    name = options["within"]
    try:
        compiler.keys = ["exempt", "within"]
        compiler.parse(name)
        condition = all_of([clause.test for clause in compiler.clauses(options["when"], ["exempt", "when"])])
    except RuleError as error:
        raise rule.pack.mistake(error.keys, str(error)) from None

    def is_exempt(node: Node) -> bool:
        lineage = list(node.lineage())
        holders = [each for each in lineage if each.name == name] or lineage[-1].named(name)
        return bool(holders) and all(each.remember(condition, condition, each) is True for each in holders)

    return is_exempt
