// Messages and rules in words.

export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function timeLeft({ttl}) {
	if (ttl === undefined)
		return null;
	const [size, unit] = [[86400, "d"], [3600, "h"], [60, "min"]]
		.find(([size]) => ttl >= 2 * size) ?? [1, "s"];
	return `${Math.floor(ttl / size)} ${unit} left`;
}

// What only shapes a page, and a condition with its two sides.
const LAYOUT = /^(@|[>/]$|(bar|graph|icon|size|align) )/;
const CONDITION = /\{\{|\{if ([^{}]+)\}(.*?)(?:\{else\}(.*?))?(?:\{end\}|(?=\{\/\})|$)/g;

// A template with the present values in it, unformatted. What is not a value stays as it is written.
export function messageText({text, template}, values) {
	const expand = (whole, inside) => {
		if (!inside)
			return whole[0];
		const name = inside.split(":")[0].toLowerCase();
		const value = values.find(value => value.name.toLowerCase() === name);
		return LAYOUT.test(inside) ? " " : value ? value.value ?? "--" : whole;
	};
	const choose = (whole, name, then, otherwise = "") => name === undefined ? whole
		: values.some(value => value.name === name && value.value !== undefined) ? then : otherwise;
	return template
		? text.replace(CONDITION, choose).replace(/\{\{|\}\}|\{([^{}]+)\}/g, expand).trim() : text;
}

// The name of a webhook's message ends with a hash that tells a person nothing.
export const messageName = ({name}) => name.match(/^hook-(.+)-[an][0-9a-f]{12}$/)?.[1] ?? name;

export const LEVEL_TONES = {good: "good", warning: "warn", bad: "bad", missing: "warn"};

export const ruleReading = ({value, reading}) => `${value} is ${reading ?? "missing"}`;

// The test is what the rule looks for, and must not read as if it were true now.
export const ruleStatus = rule => `${ruleReading(rule)}${rule.test ? ` (test: ${rule.test})` : ""}`;
