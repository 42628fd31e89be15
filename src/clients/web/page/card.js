// One display: its face, its controls, its messages and its health.
import {post} from "./api.js";
import {attempt, html, keyedList, setText} from "./dom.js";
import {faceIn, shortName} from "./face.js";

const TONES = {ok: "good", starting: "warn"};
const DIMMEST = 0.3;

function sendForm(display, act) {
	const fields = display.fields.filter(field => field.type !== "lamps");
	const clear = html("button", {type: "button", click: act("clear", () => ({target: display.name}))},
		"Clear");
	if (!fields.length) {
		const all = () => ({target: display.name, name: "all", state: "on"});
		return html("div", {class: "row"},
			html("span", {class: "quiet grow"}, "Click a lamp to switch it."),
			html("button", {click: act("lamp", all)}, "All on"), clear);
	}
	const target = html("select", {"aria-label": `Field of ${display.name}`},
		...fields.map(field => html("option", {value: field.name}, shortName(field))));
	const text = html("input", {
		class: "grow", placeholder: "Text", "aria-label": `Text for ${display.name}`,
		enterkeyhint: "send", autocomplete: "off",
	});
	target.hidden = fields.length === 1;
	const submit = act("text", () => ({target: target.value, text: text.value}));
	return html("form", {class: "row send", submit},
		target, text, html("button", {class: "primary"}, "Show"), clear);
}

// One request is under way at a time, so that the last position of the slider is what stays.
function brightnessSlider(display, act) {
	const output = html("output", {class: "figure", "aria-hidden": true});
	const input = html("input", {
		class: "grow", type: "range", min: 0, max: 100, "aria-label": `Brightness of ${display.name}`,
	});
	let wanted = null, actual;
	const auto = html("input", {
		type: "checkbox", "aria-label": `Automatic brightness of ${display.name}`,
		change: act("brightness", () => ({target: display.name, level: auto.checked ? "auto" : actual})),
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

function duration(seconds) {
	const [size, unit] = [[86400, "d"], [3600, "h"], [60, "min"]]
		.find(([size]) => seconds >= 2 * size) ?? [1, "s"];
	return `${Math.floor(seconds / size)} ${unit}`;
}

function messageRow({name, target, priority}, act) {
	const text = html("code", {class: "grow"}), tag = html("span");
	const drop = html("button", {
		"aria-label": `Drop ${name} from ${target}`, title: "Drop",
		click: act("drop", () => ({target, name})),
	}, "×");
	drop.disabled = priority === "menu"; // the keys close it
	const node = html("li", {class: "message"}, html("b", {title: target}, name), text, tag, drop);
	return {node, update(message) {
		const left = message.ttl === undefined ? [] : [`${duration(message.ttl)} left`];
		node.setAttribute("aria-current", message.showing);
		setText(text, text.title = message.text);
		setText(tag, [message.priority, ...left].join(", "));
		tag.className = message.priority === "alert" ? "tag bad" : "tag";
	}};
}

function healthText(status) {
	const scans = status.mode === "scanning"
		? [`${Math.round(status.rate)} of ${status.refresh} scans/s`, `${status.late} late`]
		: [status.mode];
	return [...scans, `${status.errors} ${status.errors === 1 ? "error" : "errors"}`].join(" · ");
}

// `onChange` is called when the user has changed something that may show in the state.
export function displayCard(display, onChange) {
	const act = (verb, body) => attempt(async () => {
		await post(verb, body());
		await onChange();
	});
	const onLamp = (field, name, state) => act("lamp", () => ({target: field.name, name, state}))();
	const face = html("div", {class: "face"});
	const showFields = faceIn(face, {onLamp, scale: display.fields.length === 1 ? 1.5 : 1});
	const badge = html("span", {class: "badge"}), panel = html("span", {class: "quiet grow"});
	const problem = html("p", {class: "problem"}), health = html("p", {class: "quiet health"});
	const slider = brightnessSlider(display, act);
	const list = html("ul", {class: "messages", "aria-label": `Messages of ${display.name}`});
	const showMessages = keyedList(list, ({name, target}) => `${target} ${name}`,
		message => messageRow(message, act));
	const isWide = display.fields.some(field => field.size > (field.type === "matrix" ? 32 : 20));

	return {
		node: html("article", {class: `card ${isWide ? "wide" : ""}`, "data-display": display.name},
			html("div", {class: "row title"}, html("h2", {}, display.name), panel, badge),
			face,
			html("div", {class: "controls"},
				problem, sendForm(display, act), slider.node, list, health)),
		update({fields, brightness}) {
			showFields(fields);
			face.style.setProperty("--level", DIMMEST + (1 - DIMMEST) * brightness / 100);
			slider.update(brightness);
		},
		showState({displays, messages}) {
			const status = displays.find(({name}) => name === display.name);
			if (!status)
				return;
			setText(panel, status.virtual ? `${status.panel}, virtual` : status.panel);
			setText(badge, status.state);
			badge.className = `badge ${TONES[status.state] ?? "bad"}`;
			setText(problem, status.error ?? status.advice ?? "");
			slider.showAuto(status.auto);
			setText(health, healthText(status));
			showMessages(messages.filter(({target}) => target.startsWith(`${display.name}.`)));
		},
	};
}
