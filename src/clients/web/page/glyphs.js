// The editor of a character's shape on one field.
import {get, post} from "./api.js";
import {attempt, byId, optionList, setText, svg, toast} from "./dom.js";
import {canvasFor} from "./face.js";
import {hasBit, parseMasks, shapesOf} from "./shapes.js";

const SEGMENTS = 0xFFFFFFn; // all but the colon, which is no part of a character
const DIRECTIONS = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]};

const target = byId("glyph-target"), character = byId("character"), columns = byId("columns");
const showTargets = optionList(target), board = byId("glyph");
let fields = [], masks = [0n], leds = [], loaded, brush = null;

const subject = () => ({target: target.value, character: character.value});
const hex = () => masks.map(mask => mask.toString(16).toUpperCase().padStart(2, "0")).join(" ");
const isLit = led => hasBit(masks[led.cell], led.bit);
const ledAt = node => leds.find(led => led.node === node);

function paint() {
	for (const led of leds) {
		led.node.setAttribute("class", isLit(led) ? "lit" : "unlit");
		led.node.setAttribute("aria-checked", isLit(led));
	}
	setText(byId("masks"), hex());
}

function light(led, isOn) {
	masks[led.cell] = masks[led.cell] & ~(1n << BigInt(led.bit)) | BigInt(isOn) << BigInt(led.bit);
	paint();
}

function build() {
	const chosen = fields.find(({name}) => name === target.value);
	// On a screen, a glyph is a small matrix of its own.
	const field = chosen.lines ? {...chosen, type: "matrix", rows: chosen.glyph_rows, lines: 0} : chosen;
	const isMatrix = field.type === "matrix";
	const wired = isMatrix ? -1n : parseMasks(field.wired).reduce((a, b) => a | b) & SEGMENTS;
	const shapes = shapesOf(field, masks.map(() => wired));
	const canvas = canvasFor(field, shapes, {role: "group", "aria-label": "LEDs of the glyph"});
	leds = shapes.leds.map((led, index) => ({...led, node: svg("path", {
		d: led.path, role: "checkbox", "aria-label": led.name, tabindex: index ? -1 : 0,
	})}));
	canvas.append(...leds.map(led => led.node));
	board.replaceChildren(canvas);
	columns.parentElement.hidden = chosen.type !== "matrix";
	columns.value = masks.length;
	paint();
}

async function load() {
	const own = loaded = subject();
	const answer = own.target && own.character
		? await get("glyph", own).catch(error => ({error}))
		: {error: {message: own.target ? "" : "No display has a field for characters."}};
	if (own !== loaded)
		return;
	setText(byId("glyph-problem"), answer.error?.message ?? "");
	byId("glyph-save").disabled = byId("glyph-reset").disabled = Boolean(answer.error);
	if (answer.error)
		return;
	masks = parseMasks(answer.masks ?? "0");
	build();
}

function centre(led) {
	const {x, y, width, height} = led.node.getBBox();
	return [x + width / 2, y + height / 2];
}

// The nearest LED that way, where straight ahead counts as nearer than off to the side.
function neighbour(from, [dx, dy]) {
	const [x0, y0] = centre(from);
	const distance = led => {
		const [x, y] = centre(led), ahead = (x - x0) * dx + (y - y0) * dy;
		return ahead > 5 ? ahead + 2 * Math.abs((x - x0) * dy + (y - y0) * dx) : Infinity;
	};
	return leds.reduce((best, led) => distance(led) < distance(best) ? led : best, from);
}

board.addEventListener("keydown", event => {
	const led = ledAt(event.target);
	if (led && DIRECTIONS[event.key])
		neighbour(led, DIRECTIONS[event.key]).node.focus();
	else if (led && event.key === " ")
		light(led, !isLit(led));
	else if (event.key === "Enter")
		byId("glyph-save").click();
	else
		return;
	event.preventDefault();
});
board.addEventListener("focusin", event =>
	leds.forEach(({node}) => node.setAttribute("tabindex", node === event.target ? 0 : -1)));
board.addEventListener("pointerdown", event => {
	const led = ledAt(event.target);
	if (led && event.button === 0)
		light(led, brush = !isLit(led));
});
board.addEventListener("pointermove", event => {
	const led = brush !== null && ledAt(document.elementFromPoint(event.clientX, event.clientY));
	if (led)
		light(led, brush);
});
for (const type of ["pointerup", "pointercancel"])
	addEventListener(type, () => brush = null);

target.addEventListener("change", load);
character.addEventListener("input", load);
columns.addEventListener("change", () => {
	if (columns.value && columns.validity.valid)
		masks = Array.from({length: columns.valueAsNumber}, (_, cell) => masks[cell] ?? 0n);
	build();
});
byId("glyph-clear").addEventListener("click", () => {
	masks.fill(0n);
	paint();
});
byId("glyph-editor").addEventListener("submit", attempt(async () => {
	await post("glyph", {...subject(), masks: hex()});
	toast(`Saved ${character.value} on ${target.value}`);
}));
byId("glyph-reset").addEventListener("click", attempt(async () => {
	await post("glyph", {...subject(), masks: "reset"});
	await load();
}));

export function showPicture({displays}) {
	fields = displays.flatMap(display => display.fields).filter(({type}) => type !== "lamps");
	showTargets(fields.map(({name}) => name));
	if (loaded && loaded.target !== target.value)
		load();
}

// A drawing that is not saved yet outlasts a look at another view.
export function setActive(isActive) {
	if (isActive && (!leds.length || byId("glyph-save").disabled))
		load();
}
