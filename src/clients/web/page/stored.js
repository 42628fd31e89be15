// The editor of the ten stored messages. What is typed or opened is a draft until it is saved.
import {get, post} from "./api.js";
import {attempt, byId, html, keyedList, optionList, setText, toast} from "./dom.js";
import {readMessages, saveMessages} from "./file.js";
import "./menus.js";
import {preview} from "./preview.js";
import {goToError, setTemplate, showError} from "./template.js";

const target = byId("editor-target"), showTargets = optionList(target);
const drafts = new Map(); // from number to {text, isDeleted}
let slots = [], current = 0, selected = "none", isOff = false, isActive = false;

const textOf = number => drafts.get(number)?.text ?? slots[number].text;
const isShown = () => selected === current && !drafts.has(current);

function tagOf(number) {
	const {origin, inactive} = slots[number];
	if (drafts.has(number))
		return ["unsaved", "warn"];
	if (number === selected)
		return ["selected", "good"];
	if (inactive !== undefined)
		return [isOff ? "off" : "deleted", "bad"];
	return [origin === "store" ? "saved" : origin, ""];
}

function choose(number) {
	current = number;
	draw();
}

const showSlots = keyedList(byId("slots"), number => number, number => {
	const radio = html("input", {type: "radio", name: "slot", change: () => choose(number)});
	const text = html("code", {class: "grow"}), tag = html("span");
	const node = html("label", {class: "slot"}, radio, html("b", {}, `${number}`), text, tag);
	return {node, update() {
		const [word, tone] = tagOf(number);
		radio.checked = number === current;
		setText(text, textOf(number).replace(/\{@[^{}]*\}/g, " ").trim());
		setText(tag, word);
		tag.className = `tag ${tone}`;
	}};
});

function draw() {
	if (!slots.length)
		return;
	const {origin, inactive} = slots[current], hasDraft = drafts.has(current);
	showSlots([...slots.keys()]);
	setText(byId("editor-title"), `Message ${current}`);
	setTemplate(textOf(current));
	preview(isActive ? {target: target.value, text: textOf(current)} : null);
	byId("inactive").hidden = inactive === undefined;
	setText(byId("inactive").querySelector("code"), inactive ?? "");
	setText(byId("select"), isShown() ? "Stop showing" : hasDraft ? "Save and show" : "Show");
	byId("save").disabled = byId("revert").disabled = !hasDraft;
	byId("delete").disabled = origin !== "store";
	byId("restore").disabled = isOff;
	byId("stored-on").checked = !isOff;
	byId("save-all").hidden = drafts.size <= Number(hasDraft);
}

async function refresh() {
	const [list, selection] = await Promise.all([get("stored"), get("select", {target: target.value})]);
	[slots, isOff, selected] = [list.stored, list.state === "off", selection.number];
	draw();
}

// Returns whether the daemon took all the drafts. If one is wrong, it is shown and none is saved.
async function save(numbers) {
	const saving = numbers.filter(number => drafts.has(number))
		.map(number => [number, drafts.get(number)]);
	for (const [number, {text}] of saving) {
		try {
			if (!text.trim())
				throw new Error("A message needs a text. Delete brings the default back.");
			await post("preview", {target: target.value, text});
		} catch (error) {
			choose(number);
			showError(error);
			goToError();
			return false;
		}
	}
	for (const [number, draft] of saving) {
		await post("store", {number, text: draft.text});
		if (draft.isDeleted)
			await post("delete", {number});
		slots[number].text = draft.text;
		if (drafts.get(number) === draft)
			drafts.delete(number);
	}
	if (saving.length)
		toast(`Saved message ${saving.map(([number]) => number).join(", ")}`);
	return true;
}

function forFile({text, origin, inactive, deleted}, number) {
	if (drafts.has(number))
		return drafts.get(number);
	if (inactive !== undefined)
		return {text: inactive, isDeleted: deleted};
	return {text, isDefault: origin !== "store"};
}

// Each action ends by reading what the daemon now has.
function on(id, type, action) {
	byId(id).addEventListener(type, attempt(async event => {
		try {
			await action(event);
		} finally {
			await refresh();
		}
	}));
}

on("editor", "submit", () => save([current]));
on("save-all", "click", () => save([...drafts.keys()].sort()));
on("revert", "click", () => drafts.delete(current));
on("delete", "click", () => post("delete", {number: current}));
on("restore", "click", () => post("restore", {number: current}));
on("stored-on", "change", event => post("stored", {state: event.target.checked ? "on" : "off"}));
on("editor-target", "change", draw);
on("select", "click", async () => {
	const number = isShown() ? "none" : current;
	if (await save([current]))
		await post("select", {target: target.value, number});
});
on("file", "change", async ({target: input}) => {
	const [file] = input.files;
	input.value = "";
	if (!file)
		return;
	const messages = await readMessages(file, current);
	messages.forEach((draft, number) => drafts.set(number, draft));
	[current] = messages.keys();
	toast(`Opened message ${[...messages.keys()].join(", ")}; nothing is saved yet`);
});
byId("open-file").addEventListener("click", () => byId("file").click());
byId("save-file").addEventListener("click", () => saveMessages(slots.map(forFile)));
byId("template").addEventListener("input", ({target: {value: text}}) => {
	if (text === slots[current]?.text)
		drafts.delete(current);
	else
		drafts.set(current, {text});
	draw();
});
addEventListener("beforeunload", event => drafts.size && event.preventDefault());

export function showPicture({displays}) {
	const fields = displays.flatMap(display => display.fields), before = target.value;
	const isLamps = field => field.type === "lamps";
	showTargets(fields.sort((a, b) => isLamps(a) - isLamps(b)).map(field => field.name));
	if (isActive && target.value !== before)
		attempt(refresh)();
}

export function setActive(value) {
	isActive = value;
	if (isActive)
		attempt(refresh)();
	else
		preview(null);
}
