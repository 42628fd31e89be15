// What a user can set on one display: a text, its brightness and its power.
import {post} from "./api.js";
import {attempt, html, setText} from "./dom.js";
import {shortName} from "./face.js";
import {postAction} from "./state.js";

const LIFETIMES = [["", "Until cleared"], ["1m", "Alert, 1 min"], ["10m", "Alert, 10 min"],
	["1h", "Alert, 1 hour"], ["1d", "Alert, 1 day"]];

export function sendForm(display) {
	const fields = display.fields.filter(field => field.type !== "lamps");
	const clear = html("button", {type: "button", click: postAction("clear", () => ({target: display.name}))},
		"Clear");
	if (!fields.length) {
		const all = () => ({target: display.name, name: "all", state: "on"});
		return html("div", {class: "row"},
			html("span", {class: "quiet grow"}, "Click a lamp to switch it."),
			html("button", {click: postAction("lamp", all)}, "All on"), clear);
	}
	const target = html("select", {"aria-label": `Field of ${display.name}`},
		...fields.map(field => html("option", {value: field.name}, shortName(field))));
	const text = html("input", {
		class: "grow", placeholder: "Text", "aria-label": `Text for ${display.name}`,
		enterkeyhint: "send", autocomplete: "off", required: "", pattern: ".*\\S.*",
	});
	const lifetime = html("select", {class: "grow", "aria-label": `Lifetime of the text for ${display.name}`},
		...LIFETIMES.map(([value, label]) => html("option", {value}, label)));
	target.hidden = fields.length === 1;

	const content = () => ({target: target.value, text: text.value});
	const setMain = postAction("text", content);
	const postAlert = postAction("post", () =>
		({...content(), name: `page-${Date.now().toString(36)}`, priority: "alert", ttl: lifetime.value}));
	return html("form", {class: "send", submit: event => (lifetime.value ? postAlert : setMain)(event)},
		html("div", {class: "row"}, target, text),
		html("div", {class: "row"}, lifetime, html("button", {class: "primary"}, "Show"), clear));
}

// One request is under way at a time, so that the last position of the slider is what stays.
export function brightnessSlider(display) {
	const output = html("output", {class: "figure", "aria-hidden": true});
	const input = html("input", {
		class: "grow", type: "range", min: 0, max: 100, "aria-label": `Brightness of ${display.name}`,
	});
	let wanted = null, actual;
	const auto = html("input", {
		type: "checkbox", "aria-label": `Automatic brightness of ${display.name}`,
		change: postAction("brightness", () => ({target: display.name, level: auto.checked ? "auto" : actual})),
	});
	const show = level => setText(output, `${input.value = level}%`);
	input.addEventListener("input", attempt(async () => {
		const isSending = wanted !== null;
		show(wanted = input.value);
		auto.checked = false;
		if (isSending)
			return;
		try {
			for (let sent; sent !== wanted;)
				await post("brightness", {target: display.name, level: sent = wanted});
		} catch (error) {
			show(actual);
			throw error;
		} finally {
			wanted = null;
		}
	}));
	return {
		node: html("div", {class: "row level quiet"},
			"Brightness", input, output, html("label", {}, auto, " Auto")),
		showAuto(isAuto) {
			auto.checked = isAuto;
		},
		update(level) {
			if (wanted === null && level !== actual)
				show(level);
			actual = level;
		},
	};
}

// It moves only when the daemon says so.
export function powerSwitch(display) {
	const state = () => node.ariaChecked === "true" ? "off" : "on";
	const node = html("button", {
		class: "switch", role: "switch", "aria-label": `Power of ${display.name}`, title: "On and off",
		click: postAction("power", () => ({target: display.name, state: state()})),
	});
	return {node, update: power => node.ariaChecked = power !== "off"};
}
