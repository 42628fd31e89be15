// The daemon's latest state, for every part of the page that shows some of it.
import {get, post} from "./api.js";
import {attempt} from "./dom.js";

const listeners = [];
let state;

export const onState = listener => listeners.push(listener);

export function setState(latest) {
	state = latest;
	listeners.forEach(listener => listener(state));
}

// Makes a listener that posts an action, and shows its result without waiting for the next event.
export const postAction = (verb, body) => attempt(async () => {
	await post(verb, body());
	const parts = await Promise.all(["status", "messages", "rules"].map(verb => get(verb)));
	setState(Object.assign({}, state, ...parts));
});
