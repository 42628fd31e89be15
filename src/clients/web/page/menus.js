// The menus that insert into a template. An entry is [what is inserted, what it means].
import {get} from "./api.js";
import {attempt, byId, html} from "./dom.js";
import {insert} from "./template.js";

const TIMES = [
	["{clock}", "the time, with a blinking colon"],
	["{time}", "the time, as 09:05"],
	["{time:%H:%M:%S}", "with seconds"],
	["{time:%l:%M %p}", "in 12 hours"],
	["{date}", "the date, as 2026-12-24"],
	["{date:%d.%m.}", "day and month"],
	["{date:%a}", "the day of the week"],
	["{:}", "a blinking colon"],
];

const EFFECTS = [
	["{@static}", "stands still, if it fits"],
	["{@static align=centre dwell=3s}", "stands in the middle for 3 seconds"],
	["{@scroll}", "passes from right to left"],
	["{@scroll speed=10}", "the same at 10 steps a second"],
	["{@scroll-right}", "passes from left to right"],
	["{@bounce}", "moves to and fro"],
	["{@blink}", "blinks once a second"],
	["{@typewriter}", "appears a character at a time"],
	["{@wipe}", "replaces the last part from the left"],
	["{@roll-up}", "pushes the last part up, on a matrix"],
	["{@roll-down}", "pushes it down"],
	["{@bar}", "draws a percentage as a bar"],
	["{@colour=green}", "red, green or orange, with two colours"],
];

const values = async () => (await get("values")).values.map(({name, summary, value}) =>
	[`{${name}}`, [summary, value].filter(part => part !== undefined).join(": ")]);

function menu(node, title, entries) {
	const list = html("div", {role: "menu", "aria-label": title, tabindex: -1, hidden: ""});
	const button = html("button",
		{type: "button", "aria-haspopup": "menu", "aria-expanded": false}, title);
	const setOpen = isOpen => {
		list.hidden = !isOpen;
		button.ariaExpanded = isOpen;
	};
	const item = ([text, meaning]) =>
		html("button", {type: "button", role: "menuitem", tabindex: -1, click: () => insert(text)},
			html("code", {}, text), html("span", {class: "quiet"}, meaning));

	button.addEventListener("click", attempt(async () => {
		if (!list.hidden)
			return setOpen(false);
		list.replaceChildren(...(await entries()).map(item));
		setOpen(true);
		list.firstChild?.focus();
	}));
	node.addEventListener("focusout", event => node.contains(event.relatedTarget) || setOpen(false));
	list.addEventListener("keydown", event => {
		const [here, first, last] = [event.target, list.firstChild, list.lastChild];
		const next = {
			ArrowDown: here.nextSibling ?? first, ArrowUp: here.previousSibling ?? last,
			Home: first, End: last, Escape: button,
		}[event.key];
		if (!next)
			return;
		event.preventDefault();
		next.focus();
		setOpen(next !== button);
	});
	node.append(button, list);
}

menu(byId("menu-time"), "Time", () => TIMES);
menu(byId("menu-value"), "Value", values);
menu(byId("menu-effect"), "Effect", () => EFFECTS);
