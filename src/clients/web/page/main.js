// Joins the views to the stream of events, and says when it is broken.
import {showOutage} from "./alerts.js";
import {setToken, watch} from "./api.js";
import * as displays from "./displays.js";
import {byId, setText} from "./dom.js";
import * as glyphs from "./glyphs.js";
import {setState} from "./state.js";
import * as messages from "./stored.js";

const views = new Map(Object.entries({displays, messages, glyphs}));
const main = document.querySelector("main");
let isLive = false, hasPicture = false, hasTriedToken = false;

// A view is active while it can be seen and the daemon can be asked.
function route() {
	const wanted = views.has(location.hash.slice(1)) ? location.hash.slice(1) : "displays";
	for (const [name, view] of views) {
		const link = document.querySelector(`nav [href="#${name}"]`);
		link.ariaCurrent = name === wanted ? "page" : null;
		main.querySelector(`[data-view=${name}]`).hidden = name !== wanted;
		view.setActive?.(name === wanted && isLive && hasPicture && !document.hidden);
	}
}

function showLink(error) {
	const isLocked = error?.code === "token";
	const [word, title] = error?.code === "away"
		? ["Daemon away", "The daemon is away: "] : ["Offline", ""];
	const outage = !error ? null : isLocked ? "Locked" : word;
	showOutage(outage);
	setText(byId("link"), outage ?? "Live");
	byId("link").className = `badge ${!error ? "good" : isLocked ? "warn" : "bad"}`;
	setText(byId("away"), error ? title + error.message : "");
	byId("away").hidden = !error || isLocked;
	byId("login").hidden = !isLocked;
	main.hidden = isLocked;
	main.inert = Boolean(error);
	if (isLocked) {
		setText(byId("login-problem"), hasTriedToken ? "That is not the token." : "");
		byId("token").select();
		byId("token").focus();
	}
	if (isLive !== !error) {
		isLive = !error;
		route();
	}
}

const handlers = {
	failure: showLink,
	state(state) {
		if (!state.error)
			setState(state);
		showLink(state.error);
	},
	picture(picture) {
		views.forEach(view => view.showPicture(picture));
		if (!hasPicture) {
			hasPicture = true;
			route();
		}
	},
};

byId("login").addEventListener("submit", event => {
	event.preventDefault();
	hasTriedToken = true;
	setToken(byId("token").value.trim());
	watch(handlers);
});
document.addEventListener("visibilitychange", () => {
	watch(handlers);
	route();
});
addEventListener("hashchange", route);
route();
watch(handlers);
