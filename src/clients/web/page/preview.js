// Plays a template as the daemon would show it. The daemon draws the frames, a strip at a time.
import {post} from "./api.js";
import {byId, setText} from "./dom.js";
import {faceIn} from "./face.js";
import {showError} from "./template.js";

const STEP = 40;
const STRIP = 25;
const TYPING_PAUSE = 120;

const showFields = faceIn(byId("preview"), {scale: 1.5});
const scrub = byId("scrub");
const sleep = time => new Promise(resolve => setTimeout(resolve, time));
let isPaused = matchMedia("(prefers-reduced-motion: reduce)").matches;
let subject = null, generation = 0;

function showFrame(strip, index, at) {
	showFields([{...strip.field, ...strip.frames[index]}]);
	scrub.max = Math.max(strip.round - 1, 0);
	scrub.value = at % Math.max(strip.round, 1);
	setText(byId("round"), `${(scrub.value / 1000).toFixed(1)} / ${(strip.round / 1000).toFixed(1)} s`);
}

async function play(at, delay = 0) {
	const own = ++generation;
	const load = from =>
		post("preview", {...subject, at: from, step: STEP, frames: isPaused ? 1 : STRIP})
			.catch(error => ({error}));
	setText(byId("play"), isPaused ? "Play" : "Pause");
	await sleep(delay);
	for (let next = own === generation && subject && load(at), isFirst = true; next; isFirst = false) {
		const strip = await next, start = performance.now();
		if (own !== generation)
			return;
		if (isFirst || strip.error)
			showError(strip.error ?? null);
		byId("preview").classList.toggle("stale", Boolean(strip.error));
		if (strip.error)
			return;
		const from = at;
		at = (at + STRIP * STEP) % Math.max(strip.round, 1);
		next = !isPaused && load(at);
		for (let i = 0; i < strip.frames.length && own === generation; i++) {
			showFrame(strip, i, from + i * STEP);
			await sleep(start + (i + 1) * STEP - performance.now());
		}
	}
}

// Takes {target, text}, or null to stop.
export function preview(wanted) {
	if (JSON.stringify(wanted) === JSON.stringify(subject))
		return;
	subject = wanted;
	play(0, TYPING_PAUSE);
}

byId("play").addEventListener("click", () => {
	isPaused = !isPaused;
	play(Number(scrub.value));
});
scrub.addEventListener("input", () => {
	isPaused = true;
	play(Number(scrub.value));
});
