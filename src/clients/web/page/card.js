// One display: its face, its controls, the rules of its lamps and its messages.
import {brightnessSlider, powerSwitch, sendForm} from "./controls.js";
import {html, keyedList, setText} from "./dom.js";
import {faceIn} from "./face.js";
import {postAction} from "./state.js";
import {LEVEL_TONES, messageName, messageText, ruleStatus, timeLeft} from "./words.js";

const TONES = {ok: "good", starting: "warn", off: "warn"};
const DIMMEST = 0.3;

function messageRow(first) {
	const {name, target, owner} = first;
	const text = html("code", {class: "grow"}), tag = html("span");
	const drop = html("button", {
		"aria-label": `Drop ${name} from ${target}`, title: "Drop",
		click: postAction("drop", () => ({target, name})),
	}, "×");
	// The keys close a menu, and nothing on the page could bring back what the config shows.
	drop.disabled = ["menu", "config"].includes(owner) || (owner === "rule" && first.priority !== "alert");
	const node = html("li", {class: "message"}, html("b", {title: target}, messageName(first)), text, tag, drop);
	return {node, update(message) {
		const kind = owner === "config" ? "from the config" : message.priority;
		node.setAttribute("aria-current", message.showing);
		setText(text, text.title = message.text);
		setText(tag, [kind, timeLeft(message)].filter(Boolean).join(", "));
		tag.className = message.priority === "alert" ? "tag bad" : "tag";
	}};
}

// `label` is how the face names the rule's lamps.
function lampRuleRow({name, target, lamps, label}) {
	const reason = html("span", {class: "grow"}), tag = html("span");
	const handBack = html("button", {
		"aria-label": `Hand lamp ${label} back to ${name}`,
		click: postAction("lamp", () => ({target, name: lamps, state: "auto"})),
	}, "Hand back");
	const node = html("li", {class: "lamp-rule"}, html("b", {}, `Lamp ${label}`), reason, tag, handBack);
	return {node, update(rule) {
		setText(reason, lampReason(rule));
		setText(tag, rule.level);
		tag.className = `tag ${LEVEL_TONES[rule.level]}`;
		handBack.hidden = !rule.overridden;
	}};
}

const lampReason = rule =>
	`${rule.overridden ? "Set by hand, over rule" : "Rule"} ${rule.name}: ${ruleStatus(rule)}`;

function lampLabel(display, {target, lamps}) {
	const names = display.fields.find(({name}) => name === target)?.names?.split(",") ?? [];
	return lamps.split(",").map(number => names[number - 1] || number).join(", ");
}

function markLamps(face, rules) {
	for (const lamp of face.querySelectorAll(".lamp")) {
		const rule = rules.find(({target, lamps}) =>
			target === lamp.parentNode.dataset.field && lamps.split(",").includes(lamp.dataset.number));
		lamp.title = rule ? lampReason(rule) : "";
		lamp.dataset.driven = !rule ? "" : rule.overridden ? "hand" : "rule";
	}
}

export function displayCard(display) {
	const onLamp = (field, name, state) => postAction("lamp", () => ({target: field.name, name, state}))();
	const face = html("div", {class: "face"});
	const showFields = faceIn(face, {onLamp, scale: display.fields.length === 1 ? 1.5 : 1});
	const badge = html("span", {class: "badge"}), panel = html("span", {class: "quiet grow"});
	const problem = html("p", {class: "problem"});
	const slider = brightnessSlider(display), power = powerSwitch(display);
	const ruleList = html("ul", {class: "rows", "aria-label": `Rules of ${display.name}'s lamps`});
	const showRules = keyedList(ruleList, ({name, target, lamps}) => `${name} ${target} ${lamps}`, lampRuleRow);
	const list = html("ul", {class: "rows", "aria-label": `Messages of ${display.name}`});
	const showMessages = keyedList(list,
		({name, target, owner, priority}) => `${target} ${name} ${owner} ${priority}`, messageRow);
	const isWide = display.fields.some(field => !field.lines && field.size > (field.type === "matrix" ? 32 : 20));
	const isOwn = ({target}) => target.split(".")[0] === display.name;

	return {
		node: html("article", {class: `card ${isWide ? "wide" : ""}`, "data-display": display.name},
			html("div", {class: "row title"}, html("h2", {}, display.name), panel, badge, power.node),
			face,
			html("div", {class: "controls"}, problem, ruleList, sendForm(display), slider.node, list)),
		update({fields, brightness, power}) {
			showFields(fields);
			face.style.setProperty("--level", DIMMEST + (1 - DIMMEST) * brightness / 100);
			if (power !== "off")
				slider.update(brightness);
		},
		showState({displays, messages, rules, values}) {
			const status = displays.find(({name}) => name === display.name);
			if (!status)
				return;
			const word = status.state === "ok" && status.power === "off" ? "off" : status.state;
			const lampRules = rules.filter(rule => rule.lamps && isOwn(rule));
			setText(panel, status.virtual ? `${status.panel}, virtual` : status.panel);
			setText(badge, word);
			badge.className = `badge ${TONES[word] ?? "bad"}`;
			setText(problem, status.error ?? status.advice ?? "");
			slider.showAuto(status.auto);
			power.update(status.power);
			if (status.power === "off") // the picture then has the brightness 0, and not what is set
				slider.update(status.brightness);
			markLamps(face, lampRules);
			showRules(lampRules.map(rule => ({...rule, label: lampLabel(display, rule)})));
			showMessages(messages.filter(isOwn)
				.map(message => ({...message, text: messageText(message, values)})));
		},
	};
}
