// The view of all displays.
import {displayCard} from "./card.js";
import {byId, keyedList} from "./dom.js";
import {layoutKey} from "./face.js";
import {onState} from "./state.js";
import "./tables.js";

let cards = [], state;

const showCards = keyedList(byId("cards"), display => display.fields.map(layoutKey).join(),
	displayCard);
const showState = () => cards.forEach(card => card.showState(state));

export function showPicture(picture) {
	const before = cards;
	cards = showCards(picture.displays);
	if (state && cards.some(card => !before.includes(card)))
		showState();
}

onState(latest => {
	state = latest;
	showState();
});
