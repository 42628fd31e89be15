// Draws the fields of a `picture` as the hardware shows them.
import {keyedList, svg} from "./dom.js";
import {lampsView} from "./lamps.js";
import {hasBit, parseMasks, shapesOf} from "./shapes.js";

const REM_PER_UNIT = 0.042;

export const shortName = field => field.name.split(".")[1];

// All that is fixed about a field, until the daemon is given another config.
export const layoutKey = ({name, type, hue, colours, rows, wired, names}) =>
	[name, type, hue, colours, rows, wired, names].join(" ");

// Returns a function from a cell and a bit to the colour of that LED, or null if it is dark.
function colouring(field, frame) {
	const lit = parseMasks(frame.lit), green = parseMasks(frame.green ?? "0");
	const colours = [null, field.colours === 2 ? "red" : field.hue, "green", "orange"];
	return (cell, bit) => colours[hasBit(lit[cell], bit) + 2 * hasBit(green[cell], bit)];
}

export function canvasFor(field, {width, height}, attributes) {
	const node = svg("svg", {
		class: `field ${field.hue}`, viewBox: `0 0 ${width} ${height}`, ...attributes,
	});
	node.style.setProperty("--aspect", width / height);
	return node;
}

// One path for each colour keeps a large matrix cheap to draw.
function ledsView(field, scale) {
	const shapes = shapesOf(field, parseMasks(field.wired));
	const node = canvasFor(field, shapes, {role: "img", "aria-label": field.name});
	const join = leds => leds.map(led => led.path).join("");
	const layers = (field.colours === 2 ? ["red", "green", "orange"] : [field.hue])
		.map(colour => [colour, svg("path", {class: `lit ${colour}`})]);
	node.style.setProperty("--height", `${shapes.height * REM_PER_UNIT * scale}rem`);
	node.append(svg("path", {class: "unlit", d: join(shapes.leds)}), ...layers.map(([, path]) => path));
	return {node, paint(colourOf) {
		for (const [colour, path] of layers) {
			const lit = shapes.leds.filter(led => colourOf(led.cell, led.bit) === colour);
			path.setAttribute("d", join(lit));
		}
	}};
}

function fieldView(field, {scale = 1, onLamp}) {
	const {node, paint} = field.type === "lamps" ? lampsView(field, onLamp) : ledsView(field, scale);
	let painted;
	node.dataset.field = field.name;
	return {node, update(frame) {
		const masks = `${frame.lit} ${frame.green}`;
		if (masks !== painted)
			paint(colouring(field, frame));
		painted = masks;
	}};
}

// Returns a function that shows a list of fields in the element.
export const faceIn = (element, options) =>
	keyedList(element, layoutKey, field => fieldView(field, options));
