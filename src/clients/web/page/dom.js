// Builds elements. Strings only ever become text nodes and attribute values, never markup.

export const byId = id => document.getElementById(id);

function fill(node, attributes, children) {
	for (const [name, value] of Object.entries(attributes)) {
		if (typeof value === "function")
			node.addEventListener(name, value);
		else
			node.setAttribute(name, value);
	}
	node.append(...children);
	return node;
}

// An attribute whose value is a function is a listener for the event of that name.
export const html = (tag, attributes = {}, ...children) =>
	fill(document.createElement(tag), attributes, children);
export const svg = (tag, attributes = {}, ...children) =>
	fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

// Leaves the same text alone, so that a selection lasts and a screen reader stays quiet.
export function setText(node, text) {
	if (node.textContent !== text)
		node.textContent = text;
}

// Keeps one child for each item, and the same one for the same key, so that the focus survives.
// `create` returns {node, update}.
export function keyedList(parent, keyOf, create) {
	let views = new Map();
	return items => {
		const old = views;
		views = new Map(items.map(item => [keyOf(item), old.get(keyOf(item)) ?? create(item)]));
		old.forEach((view, key) => views.has(key) || view.node.remove());
		items.forEach((item, index) => {
			const view = views.get(keyOf(item));
			if (parent.children[index] !== view.node)
				parent.insertBefore(view.node, parent.children[index] ?? null);
			view.update?.(item);
		});
		return [...views.values()];
	};
}

export const optionList = select =>
	keyedList(select, name => name, name => ({node: html("option", {}, name)}));

let toastTimer;

export function toast(text, tone = "") {
	Object.assign(byId("toast"), {textContent: text, className: tone});
	clearTimeout(toastTimer);
	toastTimer = setTimeout(() => setText(byId("toast"), ""), tone ? 10000 : 3000);
}

// Makes a listener of an action, and shows why it failed if it does.
export const attempt = action => async event => {
	if (event?.type === "submit")
		event.preventDefault();
	try {
		await action(event);
	} catch (error) {
		toast(error.message, "bad");
	}
};
