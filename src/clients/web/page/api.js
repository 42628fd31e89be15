// Talks to leddisp-web. A failure is an Error with the API's `code`, and maybe a `position`.

const RETRY = 1000;
const HIDDEN_INTERVAL = 15000;
const LONGEST_SILENCE = 20000;

// Unlike a cookie, this is not shared with other ports of the host. A browser may forbid it.
function storage() {
	try {
		return localStorage ?? {};
	} catch {
		return {};
	}
}

// Behind a proxy, other applications share the storage, and so may other leddisps.
const TOKEN_KEY = `leddisp-token ${location.pathname.replace(/[^/]*$/, "")}`;
let token = storage()[TOKEN_KEY];

export function setToken(text) {
	token = storage()[TOKEN_KEY] = text;
}

const failure = details => Object.assign(new Error(), details);
const lost = () => failure({code: "lost", message: "leddisp-web does not answer."});

async function send(path, options) {
	// Authorization is left to a proxy's login, and fetch refuses a URL that has that login in it.
	const headers = {"X-Requested-With": "leddisp", ...token && {"X-Leddisp-Token": token}};
	const url = new URL(`api/${path}`, location.origin + location.pathname);
	const response = await fetch(url, {headers, ...options}).catch(() => null);
	if (response?.ok)
		return response;
	const answer = await response?.json().catch(() => null);
	throw answer?.error ? failure(answer.error) : lost();
}

export const get = async (verb, query = {}) =>
	(await send(`${verb}?${new URLSearchParams(query)}`)).json();
export const post = async (verb, body) =>
	(await send(verb, {method: "POST", body: JSON.stringify(body)})).json();

// EventSource cannot send a token. With `isOnce` it returns after the first state.
async function readEvents(handlers, controller, isOnce) {
	// A server that is out of reach or frozen gives no error, neither at the start nor later.
	const unlessSilent = promise => {
		const timer = setTimeout(() => controller.abort(), LONGEST_SILENCE);
		return promise.finally(() => clearTimeout(timer));
	};
	const response = await unlessSilent(send("events", {signal: controller.signal}));
	const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
	for (let rest = ""; ;) {
		const {value} = await unlessSilent(reader.read()).catch(() => ({}));
		if (value === undefined)
			throw lost();
		const events = (rest + value).split("\n\n");
		rest = events.pop();
		for (const event of events) {
			const [, kind, data] = event.match(/^event: (\w+)\ndata: (.*)$/s);
			handlers[kind]?.(JSON.parse(data));
			if (isOnce && kind === "state")
				return;
		}
	}
}

let stream, retryTimer;

// Calls handlers.picture, .state and .failure. Call again to start anew. A hidden page only looks at
// the state now and then, for the sake of its title.
export async function watch(handlers) {
	clearTimeout(retryTimer);
	stream?.abort();
	const own = stream = new AbortController();
	const error = await readEvents(handlers, own, document.hidden).catch(error => error);
	if (own !== stream)
		return;
	own.abort();
	if (error)
		handlers.failure(error);
	if (error?.code !== "token")
		retryTimer = setTimeout(() => watch(handlers), document.hidden ? HIDDEN_INTERVAL : RETRY);
}
