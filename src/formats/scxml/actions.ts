// The executable content of SCXML, as outputs and raised events.
import { badInput, quote } from "../../model/errors.js";
import type { Warnings } from "../common/warnings.js";
import { childrenOf, type Element, placeOf } from "../common/xml.js";
import type { Action } from "../statechart/chart.js";

function oneLine(text: string | null): string {
  return (text ?? "").trim().replace(/\s+/g, " ");
}

function send(element: Element, warnings: Warnings): Action {
  const place = placeOf(element);
  const attribute = (name: string): string => oneLine(element.getAttribute(name));
  const event = attribute("event");
  const target = attribute("target");
  const isOwnKind = /^(scxml|.*#SCXMLEventProcessor)?$/.test(attribute("type"));
  const isToItself = isOwnKind && (target === "" || target === "#_internal") && !attribute("targetexpr");
  if (!isToItself) {
    const output = event || attribute("eventexpr") || `send ${target}`.trim();
    warnings.add("send", `the <send> is taken to leave the machine, and is the output ${quote(output)}`, place);
    return output;
  }
  if (!event) throw badInput("a <send> whose event is computed from data is not supported", place);
  if (!attribute("delay") && !attribute("delayexpr")) return { raises: event, afterOthers: target === "" };
  const how = `starting it is the output ${quote(`send ${event}`)}, and its event is an input that can come at any time`;
  warnings.add("timer", `the timer of ${quote(event)} is not run: ${how}`, place);
  return `send ${event}`;
}

function actionOf(element: Element, warnings: Warnings): Action {
  const place = placeOf(element);
  const attribute = (name: string): string => oneLine(element.getAttribute(name));
  const { localName: name, nodeName } = element;
  if (name === "raise") return { raises: attribute("event") };
  if (name === "send") return send(element, warnings);
  if (name === "log") return ["log", attribute("label"), attribute("expr")].filter(Boolean).join(" ");
  if (name === "cancel") return `cancel ${attribute("sendid") || attribute("sendidexpr")}`;
  if (name === "if" || name === "foreach")
    throw badInput(`<${name}> depends on data, which a finite machine does not have`, place);
  const code = attribute("expr") || attribute("src") || oneLine(element.textContent);
  const output = name === "assign" ? `${attribute("location")} = ${code}` : name === "script" ? code : nodeName;
  warnings.add(
    "code",
    `<${nodeName}> is not run, and its data is not tracked: it is kept as the output ${quote(output)}`,
    place,
  );
  return output;
}

export function actionsIn(element: Element, warnings: Warnings): Action[] {
  // Editors keep their drawing in elements of their own.
  const children = childrenOf(element).filter(({ localName }) => !/^(editorinfo|layout)$/i.test(localName ?? ""));
  return children.map((child) => actionOf(child, warnings));
}
