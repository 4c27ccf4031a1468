import { expect, test } from "vitest";
import { DAY } from "../simulator";
import { cliFolder } from "../support/folder";
import { articlePage, paragraphs } from "../support/prose";
import { A } from "../support/samples";

const OURS = articlePage(paragraphs("bread"));
const SPAM = articlePage(paragraphs("casino"));
const PARKED = { body: "<title>example.com</title><p>This domain may be for sale.</p>" };

test("a rescue passes over a capture that does not show the copied page", async () => {
	const { everlink, simulator, read } = cliFolder({ "a.md": `${A}\n` });
	simulator.web.set(A, OURS);
	await everlink("copy");
	simulator.wayback.addCapture(A, simulator.clock.now() + 10 * DAY, SPAM);
	await simulator.clock.advance(20 * DAY);
	simulator.web.set(A, { status: 404 });
	await everlink("check");
	await everlink("rescue --suspect");
	expect(read("a.md")).not.toContain("web.archive.org");
	expect(read("a.md")).toContain("Notes.md");
});

function changedHands(status: number, captures: object = { "2015-01-01": OURS }) {
	const made = cliFolder({ "2016-01-01.md": `${A}\n` });
	const history = { ...captures, "2019-01-01": PARKED, "2021-01-01": SPAM };
	for (const [day, reply] of Object.entries(history))
		made.simulator.wayback.addCapture(A, day, reply);
	made.simulator.web.set(A, { status });
	const copy = async () => (await made.everlink("copy --json")).json().copies[0];
	return { ...made, copy };
}

test.each([
	["just checked", 0],
	["checked long ago", 30],
	["never checked", undefined],
])("a dead page that was %s is not copied from a new owner's capture", async (_, daysAgo) => {
	const { everlink, simulator, read, copy } = changedHands(404);
	if (daysAgo !== undefined) {
		await everlink("check");
		await simulator.clock.advance(daysAgo * DAY);
	}
	expect(read((await copy()).file)).toContain(paragraphs("bread")[0]);
});

test("a dead page with only a new owner's captures gets no copy", async () => {
	expect(await changedHands(404, {}).copy()).toMatchObject({
		status: "failed",
		reason: expect.stringContaining("new owner"),
	});
});

test("a page behind a wall is copied from its newest snapshot", async () => {
	const { read, copy } = changedHands(403);
	expect(read((await copy()).file)).toContain(paragraphs("casino")[0]);
});
