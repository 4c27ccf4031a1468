import {
	ask,
	createArchive,
	flags,
	keepsPace,
	keyHeaders,
	need,
	providers,
	Skip,
	sleep,
} from "./context";

const WAYBACK = "https://web.archive.org";
const { page } = flags;
const replay = (time) => `${WAYBACK}/web/${time}id_/${page}`;
const told = ({ status, isCapture }) =>
	`HTTP ${status}, ${isCapture ? "with" : "without"} Memento-Datetime`;

async function post(path, fields) {
	const headers = { ...keyHeaders(), "Content-Type": "application/x-www-form-urlencoded" };
	const body = new URLSearchParams(fields).toString();
	return JSON.parse((await ask(WAYBACK + path, { method: "POST", headers, body })).text);
}

const jobs = new Map();
/** Several points share one capture. */
async function jobFor(url) {
	need("capture");
	if (!jobs.has(url)) jobs.set(url, await post("/save", { url }));
	const { job_id, message } = jobs.get(url);
	if (!job_id) throw new Skip(`No capture began: ${message}`);
	return job_id;
}

async function endOf(job_id) {
	for (let polls = 0; polls < 60; polls++) {
		const reply = await post("/save/status", { job_id });
		if (reply.status !== "pending") return reply;
		await sleep(10_000);
	}
	throw new Skip("The capture did not end in ten minutes.");
}

const list = (provider) => createArchive(provider).snapshotsOrThrow(page, { limit: 3, retries: 1 });

async function downloads(provider) {
	if ((await list(provider)).length === 0) throw new Skip("It has no capture. Try another --page.");
	return createArchive(provider)
		.download(page, { capture: false, unknownDate: "error", retries: 1 })
		.then(
			({ bytes }) => [bytes.length > 0, `${bytes.length} bytes`],
			(error) => [false, error.message],
		);
}

/** Each point gives whether it held, and the evidence. docs/providers.md has the same list. */
export const POINTS = {
	"wayback-download": () => downloads(providers.wayback()),
	async "wayback-head"() {
		const reply = await ask(replay("2020"), { method: "HEAD" });
		return [reply.status === 200 && reply.isCapture, told(reply)];
	},
	async "wayback-range"() {
		const reply = await ask(replay("2020"), { headers: { Range: "bytes=0-9" } });
		return [reply.status === 206 && reply.isCapture, told(reply)];
	},
	async "wayback-closed-index"() {
		const headers = keyHeaders();
		const url = `${WAYBACK}/cdx/search/cdx?url=${new URL(page).host}&matchType=domain&limit=1`;
		const without = await ask(url);
		if (without.status !== 403)
			throw new Skip(`Without keys it is HTTP ${without.status}, not closed. Try another --page.`);
		const { status } = await ask(url, { headers });
		return [status === 200, `HTTP ${status} with keys`];
	},
	async "wayback-delay"() {
		const { timestamp, message } = await endOf(await jobFor(page));
		if (!timestamp) throw new Skip(`The capture failed: ${message}`);
		for (let minutes = 0; minutes <= 10; minutes++) {
			const { status, isCapture } = await ask(replay(timestamp), { redirect: "manual" });
			if (status === 200 && isCapture) return [true, `It showed after ${minutes} minutes`];
			await sleep(60_000);
		}
		return [false, "It did not show in ten minutes"];
	},
	async "wayback-batch"() {
		const ids = [await jobFor(page), await jobFor("https://example.org/")];
		const reply = JSON.stringify(await post("/save/status", { job_ids: ids.join() }));
		return [ids.every((id) => reply.includes(id)), reply];
	},
	"wayback-status-pace": async () =>
		keepsPace(90, `${WAYBACK}/save/status/${await jobFor(page)}`, { headers: keyHeaders() }),
	async "wayback-refusal-code"() {
		need("capture", "refused");
		const first = await post("/save", { url: flags.refused });
		const { status_ext, message = "" } = first.job_id ? await endOf(first.job_id) : first;
		if (!/times today|block list/.test(message))
			throw new Skip(`It met neither refusal. ${message}`);
		return [Boolean(status_ext), `${status_ext}: ${message}`];
	},
	async "wayback-keyless"() {
		need("capture");
		const reply = await ask(`${WAYBACK}/save/${page}`);
		return [reply.status === 200 && reply.isCapture, told(reply)];
	},
	async "archive-today-pace"() {
		need("archive-today");
		return keepsPace(12, `https://archive.ph/timemap/${page}`);
	},
	async "archive-today-form"() {
		need("archive-today", "capture");
		const { snapshots, errors } = await createArchive(providers.archiveToday()).save(page);
		return [snapshots.length > 0, snapshots[0]?.snapshot ?? errors[0].reason];
	},
	async "gyotaku-layout"() {
		const { length } = await list(providers.megalodon());
		return [length > 0, `${length} snapshots were read`];
	},
	async "gyotaku-time"() {
		need("gyotaku-saved");
		const [newest] = await list(providers.megalodon());
		if (!newest) throw new Skip("It lists no capture.");
		const hours = (Date.now() - Date.parse(newest.timestamp)) / 3_600_000;
		return [Math.abs(hours) < 1, `The newest is read as ${hours.toFixed(1)} hours old`];
	},
	async "perma-wrong-key"() {
		const headers = { Authorization: "ApiKey wrong" };
		const { status } = await ask("https://api.perma.cc/v1/archives/", { headers });
		return [status === 401, `HTTP ${status}`];
	},
	async "perma-manual"() {
		const { status } = await ask(`https://perma.cc/manage/create?url=${encodeURIComponent(page)}`);
		return [status === 200, `HTTP ${status}`];
	},
	"arquivo-download": () => downloads(providers.arquivo()),
	async "arquivo-fuzzy"() {
		const query = new URLSearchParams({
			url: `${page}?_=1234567890123`,
			output: "json",
			limit: "1",
			allowFuzzy: "false",
		});
		const { status, text } = await ask(`https://arquivo.pt/wayback/cdx?${query}`);
		if (status !== 200) throw new Error(`HTTP ${status}`);
		return [text.trim() === "", text.trim() || "No rows for an address that was never captured"];
	},
	async "archive-it-download"() {
		need("collection");
		return downloads(providers.archiveIt({ collection: flags.collection }));
	},
	async "archive-it-pace"() {
		need("collection");
		return keepsPace(
			24,
			`https://wayback.archive-it.org/${flags.collection}/timemap/cdx?url=${encodeURIComponent(page)}`,
		);
	},
	"common-crawl-download": () => downloads(providers.commonCrawl()),
	"common-crawl-arc": () => downloads(providers.commonCrawl({ crawl: "CC-MAIN-2012" })),
};
