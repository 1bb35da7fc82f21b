"""All the rules for one format, run in a single pass over a message."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from capvalidate.engine.packs import Pack
from capvalidate.engine.rules import Action, CompiledRule, Context, Trigger, compile_rule
from capvalidate.nodes import Fault, Message, Node

_REMEMBERED_TEXTS = 4096
_LONGEST_REMEMBERED = 64


class _Plan:
    """The rules for nodes of one name, and which of them are worth running for each text seen before.

    Most values recur (codes, names, languages) and most rules read only the value, so most nodes cost one look-up.
    """

    __slots__ = ("actions", "by_text", "is_compound", "triggers")

    def __init__(self, triggers: list[Trigger], is_compound: bool) -> None:
        self.triggers = [(trigger.may_fire, trigger.action) for trigger in triggers]
        self.actions = [trigger.action for trigger in triggers]
        self.is_compound = is_compound
        self.by_text: dict[str, list[Action]] = {}


class Program:
    def __init__(self, packs: Iterable[Pack], context: Context) -> None:
        compiled = (compile_rule(rule, context) for pack in packs for rule in pack.rules)
        self.rules: dict[str, CompiledRule] = {rule.id: rule for rule in compiled if rule}
        compound = context.vocabulary.compound
        by_name: dict[str, list[Trigger]] = {name: [] for name in compound}
        for rule in self.rules.values():
            for trigger in rule.triggers:
                by_name.setdefault(trigger.name, []).append(trigger)
        self._plans = {name: _Plan(triggers, name in compound) for name, triggers in by_name.items()}

    def run(self, message: Message) -> list[Fault]:
        """The parser's faults and the rules', with each fault reported once."""
        faults: list[Fault] = []
        self._visit(message.nodes, faults)
        if message.faults:
            faults[:0] = (fault for fault in message.faults if fault.rule in self.rules)
        return self._without_echoes(faults) if faults else faults

    def _visit(self, nodes: Sequence[Node], faults: list[Fault]) -> None:
        plan_for = self._plans.get
        for node in nodes:
            plan = plan_for(node.name)
            if plan is not None:
                actions = plan.by_text.get(node.text)
                if actions is None:
                    actions = self._narrow(plan, node)
                for action in actions:
                    action(node, faults)

    def _visit_parts(self, node: Node, faults: list[Fault]) -> None:
        self._visit(node.parts(), faults)

    def _narrow(self, plan: _Plan, node: Node) -> list[Action]:
        if len(node.text) > _LONGEST_REMEMBERED or node.broken:
            return [*plan.actions, self._visit_parts] if plan.is_compound else plan.actions
        actions = [action for may_fire, action in plan.triggers if may_fire(node)]
        if plan.is_compound and self._may_fire_in(node.parts()):
            actions.append(self._visit_parts)
        if len(plan.by_text) >= _REMEMBERED_TEXTS:
            plan.by_text.clear()
        plan.by_text[node.text] = actions
        return actions

    def _may_fire_in(self, parts: Sequence[Node]) -> bool:
        for part in parts:
            if plan := self._plans.get(part.name):
                actions = plan.by_text.get(part.text)
                if actions or (actions is None and self._narrow(plan, part)):
                    return True
        return False

    def _without_echoes(self, faults: list[Fault]) -> list[Fault]:
        """Drops what a better finding replaces, at its node or below, and what rules say of broken nodes."""
        rules = self.rules
        faults = [
            fault
            for fault in faults
            if not (fault.selected and fault.node and (fault.node.broken or fault.selected.broken))
            or rules[fault.rule].replaces
        ]
        replaced: dict[str, set[Node | None]] = {}
        for fault in faults:
            for rule_id in rules[fault.rule].replaces:
                replaced.setdefault(rule_id, set()).update((fault.node, fault.selected))
        if not replaced:
            return faults
        return [
            fault
            for fault in faults
            if not (fault.rule in replaced and fault.node and not replaced[fault.rule].isdisjoint(fault.node.lineage()))
        ]
