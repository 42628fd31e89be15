// The view of all displays.
import {get} from "./api.js";
import {displayCard} from "./card.js";
import {byId, html, keyedList, setText} from "./dom.js";
import {layoutKey} from "./face.js";

let cards = [], state;

const refreshState = async () =>
	showState(Object.assign(...await Promise.all([get("status"), get("messages")])));
const showCards = keyedList(byId("cards"), display => display.fields.map(layoutKey).join(),
	display => {
		const card = displayCard(display, refreshState);
		if (state)
			card.showState(state);
		return card;
	});
const showTroubles = keyedList(byId("troubles").querySelector("ul"), text => text,
	text => ({node: html("li", {}, text)}));

export function showPicture(picture) {
	cards = showCards(picture.displays);
}

export function showState(latest) {
	state = latest;
	cards.forEach(card => card.showState(state));

	const troubles = [state.daemon, state.sources, state.buttons, state.inputs].flat()
		.filter(record => record?.error);
	byId("troubles").hidden = !troubles.length;
	setText(byId("troubles").querySelector("summary"),
		`${troubles.length} ${troubles.length === 1 ? "problem" : "problems"} beside the displays`);
	showTroubles(troubles.map(({name, error}) => `${name}: ${error}`));
}
