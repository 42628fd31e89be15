// Talks to leddisp-web. A failure is an Error with the API's `code`, and maybe a `position`.

const RETRY = 1000;
const LONGEST_SILENCE = 20000;

// Unlike a cookie, this is not shared with other ports of the host. A browser may forbid it.
function storage() {
	try {
		return localStorage ?? {};
	} catch {
		return {};
	}
}

let token = storage().token;

export function setToken(text) {
	token = storage().token = text;
}

const failure = details => Object.assign(new Error(), details);
const lost = () => failure({code: "lost", message: "leddisp-web does not answer."});

async function send(path, options) {
	const headers = token ? {Authorization: `Bearer ${token}`} : {};
	const response = await fetch(`api/${path}`, {headers, ...options}).catch(() => null);
	if (response?.ok)
		return response;
	const answer = await response?.json().catch(() => null);
	throw answer?.error ? failure(answer.error) : lost();
}

export const get = async (verb, query = {}) =>
	(await send(`${verb}?${new URLSearchParams(query)}`)).json();
export const post = async (verb, body) =>
	(await send(verb, {method: "POST", body: JSON.stringify(body)})).json();

// EventSource cannot send a token.
async function readEvents(handlers, controller) {
	const response = await send("events", {signal: controller.signal});
	const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
	for (let rest = ""; ;) {
		const timer = setTimeout(() => controller.abort(), LONGEST_SILENCE);
		const {value} = await reader.read().catch(() => ({}));
		clearTimeout(timer);
		if (value === undefined)
			throw lost();
		const events = (rest + value).split("\n\n");
		rest = events.pop();
		for (const event of events) {
			const [, kind, data] = event.match(/^event: (\w+)\ndata: (.*)$/s);
			handlers[kind]?.(JSON.parse(data));
		}
	}
}

let stream, retryTimer;

// Calls handlers.picture, .state and .failure while the page can be seen. Call again to start anew.
export function watch(handlers) {
	clearTimeout(retryTimer);
	stream?.abort();
	const own = stream = new AbortController();
	if (document.hidden)
		return;
	readEvents(handlers, own).catch(error => {
		if (own !== stream)
			return;
		own.abort();
		handlers.failure(error);
		if (error.code !== "token")
			retryTimer = setTimeout(() => watch(handlers), RETRY);
	});
}
