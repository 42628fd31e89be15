// What is wrong now, at the top of the page and in the title of its tab.
import {byId, html, keyedList, setText} from "./dom.js";
import {postAction, onState} from "./state.js";
import {counted, messageName, messageText, ruleReading, timeLeft} from "./words.js";

const ICON = document.querySelector("link[rel=icon]");
let alerts = [], host = null, outage = null;

function messageAlert(message, {displays, values}) {
	const {name, target, owner} = message;
	const display = displays.find(({name}) => target.startsWith(`${name}.`));
	const isDark = display?.power === "off" || display?.brightness === 0;
	const source = name === "hook-more" ? "Waiting for a place"
		: `${owner === "rule" ? "Rule " : ""}${messageName(message)}`;
	return {
		key: `${owner} ${target} ${name}`,
		text: messageText(message, values),
		details: [source, `on ${display?.name ?? target}${isDark ? ", which is dark" : ""}`,
			timeLeft(message)],
		dismissal: owner === "config" ? null : {target, name},
	};
}

function collect(state) {
	const failing = state.displays.filter(({state}) => state === "fault" || state === "blocked");
	// A rule that raises an alert is among the messages, unless that has been dismissed.
	const bad = state.rules.filter(({level, drives}) => level === "bad" && drives !== "alert");
	return [
		...state.messages.filter(({priority}) => priority === "alert")
			.sort((a, b) => (a.name === "hook-more") - (b.name === "hook-more"))
			.map(message => messageAlert(message, state)),
		...bad.map(rule =>
			({key: `rule ${rule.name}`, text: ruleReading(rule), details: [`Rule ${rule.name}`, rule.test]})),
		...failing.map(({name, state, error}) =>
			({key: `display ${name}`, text: `The display ${name} does not work`, details: [error ?? state]})),
	];
}

function alertRow({dismissal}) {
	const text = html("strong"), details = html("span", {class: "quiet"});
	const button = dismissal && html("button", {click: postAction("drop", () => dismissal)}, "Dismiss");
	const node = html("li", {class: "alert"}, html("div", {class: "grow"}, text, details), button ?? "");
	return {node, update(alert) {
		setText(text, alert.text);
		setText(details, alert.details.filter(Boolean).join(" · "));
		button?.setAttribute("aria-label", `Dismiss ${alert.text}`);
	}};
}

const showAlerts = keyedList(byId("alerts").querySelector("ul"), alert => alert.key, alertRow);

// Without a connection the alerts stay, as the last that is known, but good news does not.
function show() {
	const count = alerts.length, section = byId("alerts");
	section.hidden = !host || (outage && !count);
	section.className = count ? "bad" : "good";
	section.querySelectorAll("button").forEach(button => button.disabled = Boolean(outage));
	setText(section.querySelector("h2"),
		!count ? "No alerts" : `${counted(count, "alert")}${outage ? " when last heard" : ""}`);
	setText(byId("host"), host ?? "leddisp");
	document.title = [outage, count && `(${count}) ${alerts[0].text}`, host, "leddisp"]
		.filter(Boolean).join(" · ");

	const icon = count ? "alert.svg" : "icon.svg";
	if (ICON.getAttribute("href") !== icon)
		ICON.setAttribute("href", icon);
}

// Takes a word for why there is no connection, or null if there is one.
export function showOutage(word) {
	outage = word;
	show();
}

onState(state => {
	host = state.host;
	showAlerts(alerts = collect(state));
	show();
});
