import { patternProblem } from "./patterns";
import { SettingError } from "./setting-error";

/** What may stand in a chain. `:auto` lets archive.today be sent pages, not just asked for them. */
export const CHAIN_MEMBERS = [
	"wayback",
	"archiveToday",
	"archiveToday:auto",
	"megalodon",
	"permacc",
	"arquivo",
	"archiveIt",
] as const;
export type ChainMember = (typeof CHAIN_MEMBERS)[number];

export function providerIdOf(member: string): string {
	return member.replace(":auto", "");
}

/** `wayback, archiveToday:auto` */
export function parseChain(text: string): ChainMember[] {
	const names = text.split(",").flatMap((name) => name.trim() || []);
	if (names.length === 0) throw new SettingError("Name at least one provider.");
	const members = names.map((name) => {
		const member = CHAIN_MEMBERS.find((known) => known.toLowerCase() === name.toLowerCase());
		if (member) return member;
		throw new SettingError(`"${name}" cannot be in a chain. Use ${CHAIN_MEMBERS.join(", ")}.`);
	});
	return [...new Set(members)];
}

export interface Policy {
	pattern: string;
	chain: ChainMember[];
}

/** `example\.com => wayback, archiveToday` */
export function parsePolicy(line: string): Policy {
	const arrow = line.lastIndexOf("=>");
	const pattern = line.slice(0, Math.max(arrow, 0)).trim();
	if (pattern === "") throw new SettingError("Write a policy as: pattern => provider, provider");
	const problem = patternProblem(pattern);
	if (problem !== undefined) throw new SettingError(problem);
	return { pattern, chain: parseChain(line.slice(arrow + 2)) };
}

/** Every provider that a profile can send a URL to. */
export function providersOf({
	chain,
	policies,
}: {
	chain: ChainMember[];
	policies: string[];
}): string[] {
	return [...chain, ...policies.flatMap((line) => parsePolicy(line).chain)].map(providerIdOf);
}
