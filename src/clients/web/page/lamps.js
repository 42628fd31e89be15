// A field of lamps, as buttons. A lamp whose name has an icon is drawn as that.
import {html, svg} from "./dom.js";

const ICONS = new Map(Object.entries({
	mail: "M3 6h18v13H3zM3 7l9 7 9-7",
	phone: "M5 4h4l1.5 4.5L8 10.5q2 3.5 5.5 5.5l2-2.5L20 15v4l-2 1.5Q5 19 3.5 6z",
	disk: "M4 6c0-4 16-4 16 0s-16 4-16 0v12c0 4 16 4 16 0V6M4 12c0 4 16 4 16 0",
	network: "M9 3h6v5H9zM3 16h6v5H3zM15 16h6v5h-6zM12 8v4M6 16v-4h12v4",
	colon: "M11 7h2v2h-2zM11 15h2v2h-2z",
	power: "M12 3v9M7 6.5a8 8 0 1 0 10 0",
	alarm: "M4 17h16l-2-3v-4a6 6 0 0 0-12 0v4zM10 21h4",
}));

function drawing(name) {
	const parts = ICONS.has(name) ? [svg("path", {d: ICONS.get(name)})] : [
		svg("circle", {class: "bulb", cx: 12, cy: 12, r: 11}),
		svg("path", {class: "shine", d: "M6 10a6 6 0 0 1 4-4"}),
	];
	return svg("svg", {viewBox: "0 0 24 24", "aria-hidden": true}, ...parts);
}

// A click calls onLamp with the field, the lamp's number and its next state.
export function lampsView(field, onLamp) {
	const names = field.names?.split(",") ?? [];
	const cycle = field.colours === 2 ? ["off", "green", "orange", "red"] : ["off", "on"];
	const lamps = Array.from({length: field.size}, (_, cell) => {
		const lamp = {label: names[cell] || `${cell + 1}`, state: "off"};
		const next = () => cycle[(cycle.indexOf(lamp.state) + 1) % cycle.length];
		lamp.node = html("button",
			{type: "button", "data-number": cell + 1, click: () => onLamp(field, cell + 1, next())},
			drawing(lamp.label), html("span", {}, lamp.label));
		lamp.node.inert = !onLamp;
		return lamp;
	});
	const node = html("div", {
		class: `lamps ${field.hue} ${names.length ? "" : "numbered"}`,
		role: "group", "aria-label": field.name,
	}, ...lamps.map(lamp => lamp.node));
	node.style.setProperty("--across", Math.min(field.size, field.size % 10 ? 8 : 10));

	return {node, paint(colourOf) {
		lamps.forEach((lamp, cell) => {
			const colour = colourOf(cell, 0);
			lamp.state = !colour ? "off" : field.colours === 2 ? colour : "on";
			lamp.node.className = `lamp ${colour ?? ""}`;
			lamp.node.setAttribute("aria-pressed", Boolean(colour));
			lamp.node.setAttribute("aria-label", `Lamp ${lamp.label}, ${lamp.state}`);
		});
	}};
}
