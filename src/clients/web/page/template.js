// The text area for a template: its count, its highlights and the place of its error.
import {byId, html, setText} from "./dom.js";

const LIMIT = 1000;
const area = byId("template"), problem = byId("template-problem").firstElementChild;
const segmenter = Intl.Segmenter && new Intl.Segmenter();
let errorRange = null;

// The daemon counts as a reader does: a letter with its accents is one character.
const characters = text =>
	segmenter ? Array.from(segmenter.segment(text), ({segment}) => segment) : [...text];

const highlighted = text => text.split(/(\{\{|\}\}|\{[^{}]*\})/).map(piece =>
	!/^\{[^{}]*\}$/.test(piece) ? piece
		: html("span", {class: piece[1] === "@" ? "part" : "value"}, piece));

function draw() {
	const text = area.value, count = characters(text).length;
	const [start, end] = errorRange ?? [text.length, text.length];
	byId("mirror").replaceChildren(...highlighted(text.slice(0, start)),
		errorRange ? html("mark", {}, text.slice(start, end)) : "",
		...highlighted(text.slice(end)), " ");
	setText(byId("count"), `${count} / ${LIMIT}`);
	byId("count").classList.toggle("bad", count > LIMIT);
}

function rangeOf(error) {
	const text = area.value, all = characters(text);
	if (!error.position)
		return all.length > LIMIT ? [all.slice(0, LIMIT).join("").length, text.length] : null;
	const start = all.slice(0, error.position - 1).join("").length;
	return [start, start + (text.slice(start).match(/^\{[^{}]*\}/)?.[0].length ?? 1)];
}

// Takes null when the text is right.
export function showError(error) {
	errorRange = error && rangeOf(error);
	setText(problem, error?.message ?? "");
	problem.hidden = !error;
	area.ariaInvalid = Boolean(error);
	draw();
}

export function goToError() {
	area.focus();
	if (errorRange)
		area.setSelectionRange(...errorRange);
}

export function setTemplate(text) {
	if (area.value === text)
		return;
	area.value = text;
	showError(null);
}

export function insert(text) {
	area.focus();
	// Only this way of inserting can be undone with Ctrl+Z.
	if (document.execCommand("insertText", false, text))
		return;
	area.setRangeText(text, area.selectionStart, area.selectionEnd, "end");
	area.dispatchEvent(new Event("input"));
}

area.addEventListener("input", () => {
	errorRange = null;
	draw();
});
area.addEventListener("keydown", event => {
	if (event.key === "Enter" && (event.ctrlKey || event.metaKey))
		area.form.requestSubmit();
});
problem.addEventListener("click", goToError);
