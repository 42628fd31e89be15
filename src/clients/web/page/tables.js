// What stands below the displays: rules, values, what fails, and the figures of the refresh.
import {get} from "./api.js";
import {byId, html, keyedList, setText} from "./dom.js";
import {onState} from "./state.js";
import {counted, LEVEL_TONES, ruleStatus} from "./words.js";

const VITALS = ["cpu", "load", "memory", "disk", "uptime"];
const VITALS_INTERVAL = 10000;
let vitalsAsked = -Infinity;

// The daemon reads a source only while it is in use, which asking for it keeps it for a while.
async function useVitals() {
	if (document.hidden || performance.now() - vitalsAsked < VITALS_INTERVAL)
		return;
	vitalsAsked = performance.now();
	for (const name of VITALS)
		await get("value", {name}).catch(() => {}); // the state says why one is missing
}

// `cellsOf` gives each cell of a record's row as [text, class]. The first is the row's heading.
function table(id, cellsOf) {
	const showRows = keyedList(byId(id).querySelector("tbody"), record => record.name, first => {
		const cells = cellsOf(first).map((_, index) => html(index ? "td" : "th"));
		return {node: html("tr", {}, ...cells), update(record) {
			cellsOf(record).forEach(([text, classes = ""], index) => {
				setText(cells[index], String(text));
				cells[index].className = classes;
			});
		}};
	});
	return records => byId(id).hidden = !showRows(records).length;
}

function ruleEffect({drives, lamps, target, overridden, dismissed}) {
	const remark = overridden ? ", set by hand" : dismissed ? ", dismissed" : "";
	return `${drives}${lamps ? ` ${lamps}` : ""} on ${target.split(".")[0]}${remark}`;
}

const showRules = table("rules", rule => [
	[rule.name], [ruleStatus(rule)],
	[ruleEffect(rule), "quiet"], [rule.level, `tag ${LEVEL_TONES[rule.level]}`],
]);
const showValues = table("values", ({name, value, state, error, summary}) => [
	[name], value === undefined ? [state, "tag warn"] : [value, "reading"], [error ?? summary ?? "", "quiet"],
]);
const showEngine = table("engine", ({name, mode, rate, refresh, late, errors}) => [
	[name], [mode === "scanning" ? `${Math.round(rate)} of ${refresh} scans/s, ${late} late` : mode],
	[counted(errors, "error")],
]);
const showTroubles = table("troubles", ({label, error}) => [[label], [error]]);

onState(state => {
	useVitals();
	showRules(state.rules);
	// Nothing reads an idle source, so it has no value to show.
	showValues(state.values.filter(value => value.state !== "idle"));
	showEngine(state.displays);

	const troubles = [state.daemon, state.sources, state.buttons, state.inputs].flat()
		.filter(record => record?.error);
	showTroubles(troubles.map(({name, error}, index) => ({name: index, label: name, error})));
	setText(byId("troubles").querySelector("summary"),
		`${counted(troubles.length, "problem")} beside the displays`);
});
