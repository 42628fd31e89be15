// Where a field's LEDs lie, as SVG paths. The bits are those of MASKS in leddisp-protocol(7).

const HEIGHT = 100;
const SLANT = 0.09;
const GAP = 1.3;
const PIXEL = 16;
const DOT = 5;
const COLON_BIT = 24;
const COLON_WIDTH = 18;

// A mask is a BigInt, since a matrix may have 256 rows.
export const parseMasks = text => text.split(/[, ]/).map(mask => BigInt(`0x${mask}`));
export const hasBit = (mask = 0n, bit) => (mask >> BigInt(bit) & 1n) === 1n;

const disc = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;
const slanted = (left, [x, y]) => [+(left + x + (HEIGHT - y) * SLANT).toFixed(1), +y.toFixed(1)];
const polygon = points => left => `M${points.map(point => slanted(left, point)).join(" ")}z`;
const dot = (x, y, r) => left => disc(...slanted(left, [x, y]), r);

// A level or upright segment between two joints, pointed at both ends.
function bar([x1, y1], [x2, y2], thickness) {
	const h = thickness / 2, [dx, dy] = [Math.sign(x2 - x1), Math.sign(y2 - y1)];
	const at = (x, y, along, across) => [x + dx * along + dy * across, y + dy * along + dx * across];
	return polygon([
		at(x1, y1, GAP, 0), at(x1, y1, GAP + h, h), at(x2, y2, -GAP - h, h),
		at(x2, y2, -GAP, 0), at(x2, y2, -GAP - h, -h), at(x1, y1, GAP + h, -h),
	]);
}

// A segment across the space that the bars between two joints leave, filling its corners.
function diagonal([x1, y1], [x2, y2], thickness) {
	const [dx, dy] = [Math.sign(x2 - x1), Math.sign(y2 - y1)], inset = thickness / 2 + GAP * 1.3;
	const [ax, ay, bx, by] = [x1 + dx * inset, y1 + dy * inset, x2 - dx * inset, y2 - dy * inset];
	const [w, h] = [dx * thickness * 0.48, dy * thickness * 1.15];
	return polygon([[ax, ay], [ax + w, ay], [bx, by - h], [bx, by], [bx - w, by], [ax, ay + h]]);
}

// Each LED is [name, bit, a function from the cell's left edge to its path].
function cellOf(segments) {
	const [width, t] = segments === 7 ? [54, 11] : [64, 8];
	const [nw, n, ne, w, centre, e, sw, s, se] = [t / 2, HEIGHT / 2, HEIGHT - t / 2]
		.flatMap(y => [t / 2, width / 2, width - t / 2].map(x => [x, y]));
	const split = segments === 16;
	const leds = [
		["top", bar(nw, split ? n : ne, t)], ["upper right", bar(ne, e, t)],
		["lower right", bar(e, se, t)], ["bottom", bar(sw, split ? s : se, t)],
		["lower left", bar(w, sw, t)], ["upper left", bar(nw, w, t)],
	];
	const inset = split ? 0 : t / 2;
	if (segments === 7)
		leds.push(["middle", bar(w, e, t)]);
	else
		leds.push(
			["middle left", bar(w, centre, t)], ["middle right", bar(centre, e, t)],
			["upper-left diagonal", diagonal(nw, centre, t)],
			["upper vertical", bar([n[0], n[1] + inset], centre, t)],
			["upper-right diagonal", diagonal(ne, centre, t)],
			["lower-left diagonal", diagonal(sw, centre, t)],
			["lower vertical", bar(centre, [s[0], s[1] - inset], t)],
			["lower-right diagonal", diagonal(se, centre, t)]);
	if (split)
		leds.push(["top right", bar(n, ne, t)], ["bottom right", bar(s, se, t)]);
	leds.push(["point", dot(width + 9, HEIGHT - 5.5, 5.5)]);
	const colon = left => [31, 69].map(y => dot(width + 10 + COLON_WIDTH / 2, y, 5.5)(left)).join("");
	return {
		pitch: width + 20,
		leds: [...leds.map(([name, path], bit) => [name, bit, path]), ["colon", COLON_BIT, colon]],
	};
}

function segmentShapes(type, wired) {
	const {pitch, leds: all} = cellOf(parseInt(type));
	const leds = [];
	let left = 0;
	wired.forEach((mask, cell) => {
		for (const [name, bit, path] of all.filter(([, bit]) => hasBit(mask, bit)))
			leds.push({name, cell, bit, path: path(left)});
		left += pitch + (hasBit(mask, COLON_BIT) ? COLON_WIDTH : 0);
	});
	return {width: left - 5, height: HEIGHT, leds};
}

function pixelShapes(rows, wired) {
	const leds = wired.flatMap((mask, cell) =>
		Array.from({length: rows}, (_, bit) => ({
			name: `column ${cell + 1}, row ${bit + 1}`, cell, bit,
			path: disc((cell + 0.5) * PIXEL, (bit + 0.5) * PIXEL, 6.5),
		})).filter(({bit}) => hasBit(mask, bit)));
	return {width: wired.length * PIXEL, height: rows * PIXEL, leds};
}

const square = (x, y, size) => `M${x} ${y}h${size}v${size}h${-size}z`;

// An OLED's pixels are square, and nearly touch.
function screenShapes(rows, wired) {
	const leds = wired.flatMap((_, cell) => Array.from({length: rows}, (_, bit) => ({
		name: `column ${cell + 1}, row ${bit + 1}`, cell, bit, path: square(cell * DOT, bit * DOT, DOT),
	})));
	return {width: wired.length * DOT, height: rows * DOT, leds};
}

// Each line of a character LCD takes 64 bits of a mask, of which the first 40 are its 5 x 8 dots.
function characterShapes(lines, wired) {
	const leds = wired.flatMap((_, cell) => Array.from({length: lines * 40}, (_, dot) => {
		const [line, x, y] = [Math.floor(dot / 40), Math.floor(dot % 40 / 8), dot % 8];
		return {
			name: `line ${line + 1}, column ${x + 1}, row ${y + 1}`, cell, bit: line * 64 + dot % 40,
			path: square((cell * 6 + x) * DOT, (line * 9 + y) * DOT, DOT - 0.6),
		};
	}));
	return {width: (wired.length * 6 - 1) * DOT, height: (lines * 9 - 1) * DOT, leds};
}

// Returns {width, height, leds: [{name, cell, bit, path}]} for cells that have the `wired` masks.
export function shapesOf(field, wired) {
	if (field.type === "characters")
		return characterShapes(field.rows, wired);
	if (field.type === "matrix")
		return (field.lines ? screenShapes : pixelShapes)(field.rows, wired);
	return segmentShapes(field.type, wired);
}
