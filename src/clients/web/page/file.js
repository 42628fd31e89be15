// Files of stored messages, in the format of `leddispctl export`.
import {html} from "./dom.js";

const LIMIT = 1024 * 1024;
const ENTRY = /^[ \t]*(\d)[ \t]*(deleted)?[ \t]*: ?(.*)$/is;

// UTF-16 shows in its byte-order mark, or in the zero half of a first ASCII character.
function encodingOf([first, second]) {
	if ((first === 0xFF && second === 0xFE) || (first && second === 0))
		return "utf-16le";
	return (first === 0xFE && second === 0xFF) || (first === 0 && second) ? "utf-16be" : "utf-8";
}

function decode(bytes) {
	try {
		return new TextDecoder(encodingOf(bytes), {fatal: true}).decode(bytes);
	} catch {
		return null;
	}
}

async function readText(file) {
	if (file.size > LIMIT)
		throw new Error(`${file.name} is too large for a file of messages`);
	const text = decode(new Uint8Array(await file.arrayBuffer()));
	if (text === null || text.includes("\0"))
		throw new Error(`${file.name} is not text in UTF-8; save it as that`);
	return text.replaceAll("\uFEFF", "");
}

// Returns a Map from number to {text, isDeleted}. A file without numbers is message `single`.
export async function readMessages(file, single) {
	const lines = (await readText(file)).split(/\r\n?|\n/);
	const isComment = line => /^[ \t]*(#|$)/.test(line);
	const messages = new Map();
	if (lines.every(isComment))
		throw new Error(`${file.name} holds no messages, or only defaults`);
	if (!lines.some(line => ENTRY.test(line)))
		return messages.set(single, {text: lines.join(" ").trimEnd()});
	lines.forEach((line, index) => {
		if (isComment(line))
			return;
		const [, number, deleted, text] = line.match(ENTRY) ?? [];
		const place = `${file.name}:${index + 1}`;
		if (!/[^ \t]/.test(text ?? ""))
			throw new Error(`${place}: write "N: TEXT" with N from 0 to 9`);
		if (messages.has(Number(number)))
			throw new Error(`${place}: message ${number} is there twice`);
		messages.set(Number(number), {text, isDeleted: Boolean(deleted)});
	});
	return messages;
}

// Takes a {text, isDeleted, isDefault} for each number.
export function saveMessages(messages) {
	const lines = messages.map(({text, isDeleted, isDefault}, number) => {
		const head = `${isDefault ? "# " : ""}${number}${isDeleted ? " deleted" : ""}`;
		return `${head}: ${text.replaceAll("\n", " ")}\n`;
	});
	const heading = "# Stored messages of leddisp. Those after a # are the defaults.\n";
	const href = URL.createObjectURL(new Blob([heading, ...lines], {type: "text/plain"}));
	html("a", {href, download: "leddisp-messages.txt"}).click();
	setTimeout(() => URL.revokeObjectURL(href), 60000);
}
