import fc from "fast-check";
import { expect, test } from "vitest";
import { undoLastRun } from "../../src/vault/undo";
import { TestVault } from "../support/vault";
import cases from "./fixtures/links.json";
import { decoded, filledIn, withoutMarkers } from "./markers";

test.each(Object.entries(cases))("%s", async (name, marked) => {
	const vault = new TestVault(withoutMarkers(marked));
	await vault.archive();
	expect(decoded(vault.text())).toBe(decoded(filledIn(marked)));
	const isSent = /[⟦⟪]/.test(marked) || /heading|Dataview/.test(name);
	expect(vault.simulator.requests.length > 0).toBe(isSent);
});

test("in any mix of the cases, a second run is a no-op and undo gives back the bytes", async () => {
	const notes = fc.array(fc.constantFrom(...Object.values(cases).map(withoutMarkers)), {
		minLength: 2,
		maxLength: 8,
	});
	const property = fc.asyncProperty(notes, fc.constantFrom("\n", "", " "), async (parts, glue) => {
		const vault = new TestVault(parts.join(glue));
		await vault.archive();
		const [writes, requests] = [vault.notes.writes.length, vault.simulator.requests.length];
		await vault.archive();
		expect([vault.notes.writes.length, vault.simulator.requests.length]).toEqual([
			writes,
			requests,
		]);
		await vault.clock.run(undoLastRun(vault.engine));
		expect(vault.text()).toBe(parts.join(glue));
	});
	await fc.assert(property, { seed: 1, numRuns: 150 });
});
