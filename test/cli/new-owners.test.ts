import { expect, test } from "vitest";
import { DAY } from "../simulator";
import { cliFolder } from "../support/folder";
import { articlePage, paragraphs } from "../support/prose";
import { A } from "../support/samples";

const OURS = articlePage(paragraphs("bread"));
const SPAM = articlePage(paragraphs("casino"));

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
