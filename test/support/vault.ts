import type { Plan } from "../../src/archiving/plan/plan";
import { makePlan } from "../../src/archiving/plan/planner";
import { tallyOf } from "../../src/archiving/report/summary";
import { resumeAndArchive } from "../../src/archiving/run/resume";
import { Run } from "../../src/archiving/run/run";
import type { Ports } from "../../src/ports";
import type { Profile } from "../../src/profiles/profile";
import { makeRunSpec, type RunOptions } from "../../src/profiles/run-spec";
import { parseSettings } from "../../src/profiles/settings";
import { Engine } from "../../src/vault/engine";
import { Simulator, type SimulatorOptions } from "../simulator";
import { MemoryFiles, MemoryNotes, MemoryStorage } from "./memory-ports";
import { FIXED } from "./samples";

interface Options {
	profile?: Partial<Profile>;
	keys?: boolean;
	simulator?: SimulatorOptions;
}

/** The real core over notes and storage in memory, against the simulator in virtual time. */
export class TestVault {
	readonly simulator: Simulator;
	readonly notes: MemoryNotes;
	readonly files: MemoryFiles;
	readonly storage = new MemoryStorage();
	readonly warnings: string[] = [];
	profile: Partial<Profile>;
	keys: { iaAccess?: string; iaSecret?: string; perma?: string };
	engine: Engine;

	constructor(files: Record<string, string> | string, options: Options = {}) {
		this.simulator = new Simulator(options.simulator ?? FIXED);
		this.notes = new MemoryNotes(typeof files === "string" ? { "Note.md": files } : files);
		this.files = new MemoryFiles(this.notes);
		this.profile = options.profile ?? {};
		const { access, secret, perma } = this.simulator.keys;
		this.keys = options.keys === false ? {} : { iaAccess: access, iaSecret: secret, perma };
		this.restart();
	}

	get clock() {
		return this.simulator.clock;
	}

	get wayback() {
		return this.simulator.wayback;
	}

	/** A new process on the same files. `wrap` can put a faulty layer round its ports. */
	restart(wrap = (ports: Ports) => ports, local?: Engine["local"]) {
		const { clock, notes, files, storage } = this;
		this.engine = new Engine({
			ports: wrap({ http: this.simulator.http, clock, notes, files, storage }),
			identity: { holder: { host: "cli", device: "test" }, isAlive: () => false },
			local,
			keys: () => this.keys,
			warn: (message) => this.warnings.push(message),
		});
	}

	text = (note = "Note.md") => this.notes.texts.get(note);
	type = (text: string, note = "Note.md") => this.notes.texts.set(note, text);
	failures = () => this.engine.stores.failed.list();
	targets = () => [...this.notes.texts.keys()].map((note) => ({ note }));
	requestsTo = (part: string) => this.simulator.requests.filter(({ url }) => url.includes(part));

	settings = () => {
		const { settings, problems } = parseSettings({ profiles: { default: this.profile } });
		if (problems.length > 0) throw new Error(problems.join(" "));
		return settings;
	};

	spec(options: Partial<RunOptions> = {}) {
		return makeRunSpec(this.settings(), { title: "Test", ...options }, this.clock.now());
	}

	plan(options?: Partial<RunOptions>, targets = this.targets()) {
		return this.clock.run(makePlan(this.engine, this.spec(options), targets));
	}

	/** Starts a run and lets no time pass. */
	async start(options?: Partial<RunOptions>, targets = this.targets()) {
		const run = new Run(this.engine, await makePlan(this.engine, this.spec(options), targets));
		return { run, ended: run.proceed() };
	}

	/** What `everlink archive` does, without moving the clock. */
	async work(options?: Partial<RunOptions>, targets = this.targets()) {
		const { engine } = this;
		const plans: Plan[] = [];
		let state;
		await resumeAndArchive(
			engine,
			this.settings,
			{ spec: this.spec(options), targets },
			async (plan) => {
				plans.push(plan);
				return (state = await new Run(engine, plan).proceed()) === "finished";
			},
		);
		const links = plans.flatMap(({ notes }) => notes.flatMap((note) => note.links));
		return { state, ...tallyOf(plans), reasons: links.map(({ result }) => result?.reason) };
	}

	archive(options?: Partial<RunOptions>, targets = this.targets()) {
		return this.clock.run(this.work(options, targets));
	}
}
