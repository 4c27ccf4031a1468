import { expect, test } from "vitest";
import { livePage } from "../../src/pages/web-url";
import { misjudged, NOTE, setSites } from "../health/sites";
import { DAY } from "../simulator";
import { cliFolder } from "../support/folder";

test("ten weekly checks tell every dead site from every live one", async () => {
	const { everlink, simulator } = cliFolder({ "a.md": NOTE });
	setSites(simulator);
	let links = [];
	for (let week = 0; week < 10; week++) {
		({ links } = (await everlink("check --json")).json());
		await simulator.clock.advance(7 * DAY);
	}
	const healthOf = (page) => links.find(({ url }) => livePage(url) === livePage(page)).health;
	expect(misjudged((url) => healthOf(url) === "dead")).toEqual([]);
	expect(simulator.requests.filter(({ url }) => url.includes("nas.local"))).toEqual([]);
	const agents = simulator.requests.map(({ headers }) => headers["user-agent"]);
	expect(
		agents.filter((agent) => agent?.startsWith("Mozilla") && !agent.includes("Everlink/")),
	).toEqual([]);
}, 180_000);
